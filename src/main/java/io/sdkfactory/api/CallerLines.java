package io.sdkfactory.api;

import io.vertx.core.Context;
import io.vertx.ext.web.RoutingContext;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Lets a few requests of each caller be worked on at once. The rest wait with no thread, so that
 * nobody's burst takes all the threads, database connections or memory.
 */
final class CallerLines {
  private static final int AT_ONCE = 8;

  private final Map<String, Line> lines = new HashMap<>();

  private static final class Line {
    final Queue<Runnable> waiting = new ArrayDeque<>();
    int served;
  }

  /** A request's turn ends when its answer begins, however long the body takes. */
  void join(String caller, RoutingContext request) {
    Context own = request.vertx().getOrCreateContext();
    if (takeTurnOrWait(caller, () -> own.runOnContext(turn -> serve(caller, request)))) {
      serve(caller, request);
    }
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

  private synchronized boolean takeTurnOrWait(String caller, Runnable later) {
    Line line = lines.computeIfAbsent(caller, key -> new Line());
    if (line.served == AT_ONCE) {
      line.waiting.add(later);
      return false;
    }
    line.served++;
    return true;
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
