package io.sdkfactory.api;

import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;

/** Refuses bodies over 1 MiB with a problem document. Quarkus's own limit answers with none. */
@Singleton
final class BodyLimit {
  private static final int MAX_BYTES = 1 << 20;
  // A push of many commits is larger, and so is a list of an SDK's files.
  private static final Pattern LARGE = Pattern.compile(".*/(hook|builds/rebuild)");
  private static final Problem TOO_LARGE =
      Problem.of(ProblemCode.TOO_LARGE, "A request's body can be 1 MiB at most.");

  static byte[] read(InputStream body) throws IOException {
    byte[] bytes = body.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw TOO_LARGE.toException();
    }
    return bytes;
  }

  /** Reads the body of a route in {@link #LARGE}. Quarkus stops those bodies at 10 MiB. */
  static byte[] readLarge(InputStream body) throws IOException {
    return body.readAllBytes();
  }

  void install(@Observes Router router) {
    router.route().order(Integer.MIN_VALUE).handler(BodyLimit::refuseDeclaredLength);
  }

  private static void refuseDeclaredLength(RoutingContext context) {
    String length = context.request().getHeader(HttpHeaders.CONTENT_LENGTH);
    if (length != null
        && !LARGE.matcher(context.request().path()).matches()
        && Long.parseLong(length) > MAX_BYTES) {
      TOO_LARGE.send(context.response().putHeader("Connection", "close"));
    } else {
      context.next();
    }
  }
}
