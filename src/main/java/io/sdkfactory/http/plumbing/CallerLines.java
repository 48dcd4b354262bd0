package io.sdkfactory.http.plumbing;

import io.vertx.core.Context;
import io.vertx.ext.web.RoutingContext;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Lets a few requests of each caller be worked on at once. Some more wait with no thread, so that
 * nobody's burst takes all the threads, database connections or memory.
 */
final class CallerLines {
  private static final int AT_ONCE = 8;
  private static final int MOST_WAITING = 200;

  private final Map<String, Line> lines = new HashMap<>();

  private static final class Line {
    final Queue<Runnable> waiting = new ArrayDeque<>();
    int served;
  }

  private enum Place {
    SERVED,
    WAITING,
    REFUSED
  }

  /**
   * Returns false if the line is full. A request's turn ends when its answer begins, however long
   * the body takes.
   */
  boolean join(String caller, RoutingContext request) {
    Context own = request.vertx().getOrCreateContext();
    Runnable later = () -> own.runOnContext(turn -> serve(caller, request));
    Place place = takeTurnOrWait(caller, later);
    if (place == Place.SERVED) {
      serve(caller, request);
    } else if (place == Place.WAITING) {
      request.addEndHandler(gone -> leave(caller, later));
    }
    return place != Place.REFUSED;
  }

  private void serve(String caller, RoutingContext request) {
    if (request.response().closed()) {
      passTurnOn(caller);
      return;
    }
    AtomicBoolean passed = new AtomicBoolean();
    Runnable passOnce =
        () -> {
          if (!passed.getAndSet(true)) {
            passTurnOn(caller);
          }
        };
    request.addHeadersEndHandler(begun -> passOnce.run());
    request.addEndHandler(ended -> passOnce.run());
    request.next();
  }

  private synchronized Place takeTurnOrWait(String caller, Runnable later) {
    Line line = lines.computeIfAbsent(caller, key -> new Line());
    if (line.served < AT_ONCE) {
      line.served++;
      return Place.SERVED;
    }
    return line.waiting.size() < MOST_WAITING && line.waiting.add(later)
        ? Place.WAITING
        : Place.REFUSED;
  }

  private synchronized void leave(String caller, Runnable later) {
    Line line = lines.get(caller);
    if (line != null) {
      line.waiting.remove(later);
    }
  }

  private synchronized void passTurnOn(String caller) {
    lines.computeIfPresent(
        caller,
        (key, line) -> {
          Runnable next = line.waiting.poll();
          if (next != null) {
            next.run();
            return line;
          }
          return --line.served == 0 ? null : line;
        });
  }
}
