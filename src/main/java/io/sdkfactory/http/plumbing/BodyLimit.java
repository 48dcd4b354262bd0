package io.sdkfactory.http.plumbing;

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
public final class BodyLimit {
  private static final int MAX_BYTES = 1 << 20;
  // A push of many commits is larger, and so are an SDK's files and a device's record.
  private static final Pattern LARGE =
      Pattern.compile(".*/(hook|builds/rebuild|vulnerability-data|devices(/.+)?)");
  private static final Problem TOO_LARGE =
      Problem.of(ProblemCode.TOO_LARGE, "A request's body can be 1 MiB at most.");

  public static byte[] read(InputStream body) throws IOException {
    byte[] bytes = readUpTo(MAX_BYTES + 1, body);
    if (bytes.length > MAX_BYTES) {
      throw TOO_LARGE.toException();
    }
    return bytes;
  }

  /** Reads the body of a route in {@link #LARGE}. Quarkus stops those bodies at 10 MiB. */
  public static byte[] readLarge(InputStream body) throws IOException {
    return readUpTo(Integer.MAX_VALUE, body);
  }

  /** A client that has hung up is no fault of the service's, and is not logged as one. */
  private static byte[] readUpTo(int most, InputStream body) {
    try {
      return body.readNBytes(most);
    } catch (IOException e) {
      throw ProblemCode.BAD_REQUEST.saying("The request's body broke off.");
    }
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
