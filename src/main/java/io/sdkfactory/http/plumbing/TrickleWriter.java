package io.sdkfactory.http.plumbing;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.Provider;
import java.io.OutputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jboss.resteasy.reactive.server.core.ServerSerialisers;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveResourceInfo;
import org.jboss.resteasy.reactive.server.spi.ServerMessageBodyWriter;
import org.jboss.resteasy.reactive.server.spi.ServerRequestContext;

/**
 * Hands a response to a {@link Trickle}. Quarkus's own writers of streams keep a thread for each
 * client, and queue without bound what it has not taken.
 */
@Provider
public class TrickleWriter implements ServerMessageBodyWriter<Trickle> {
  @Override
  public void writeResponse(Trickle body, Type type, ServerRequestContext context) {
    ResteasyReactiveRequestContext request = (ResteasyReactiveRequestContext) context;
    ServerSerialisers.encodeResponseHeaders(request);
    RoutingContext route = request.serverRequest().unwrap(RoutingContext.class);
    body.sendTo(route.response(), route.vertx());
  }

  @Override
  public boolean isWriteable(
      Class<?> type, Type generic, ResteasyReactiveResourceInfo target, MediaType media) {
    return type == Trickle.class;
  }

  @Override
  public boolean isWriteable(Class<?> type, Type generic, Annotation[] notes, MediaType media) {
    return type == Trickle.class;
  }

  /** Quarkus takes this way only where there are writer interceptors, and there are none. */
  @Override
  public void writeTo(
      Trickle body,
      Class<?> type,
      Type generic,
      Annotation[] notes,
      MediaType media,
      MultivaluedMap<String, Object> headers,
      OutputStream out) {
    throw new UnsupportedOperationException("A Trickle cannot be written to a blocking stream");
  }
}
