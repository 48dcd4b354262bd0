package io.sdkfactory.http.plumbing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.inject.Singleton;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.HttpHeaders;
import java.io.IOException;
import lombok.RequiredArgsConstructor;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** Sends large JSON documents and pages as files are sent, so that slow readers cost little. */
@Singleton
@RequiredArgsConstructor
final class LargeAnswers {
  private static final String JSON = "application/json;charset=UTF-8";

  private final HeldBodies bodies = new HeldBodies(Runtime.getRuntime().maxMemory() / 8);
  private final ObjectMapper json;

  @ServerResponseFilter
  void trickle(ContainerRequestContext request, ContainerResponseContext response)
      throws IOException {
    if (request.getMethod().equals(HttpMethod.HEAD)) {
      return;
    }
    if (response.getEntity() instanceof Record document) {
      if (response.getMediaType() == null) {
        response.getHeaders().putSingle(HttpHeaders.CONTENT_TYPE, JSON);
      }
      send(json.writeValueAsBytes(document), response);
    } else if (response.getEntity() instanceof String page && response.getMediaType() != null) {
      send(page.getBytes(UTF_8), response);
    }
  }

  private void send(byte[] bytes, ContainerResponseContext response) throws IOException {
    if (bytes.length <= Trickle.CHUNK_BYTES) {
      response.setEntity(bytes);
      return;
    }
    HeldBodies.Body body = bodies.hold(bytes);
    response.getHeaders().putSingle(HttpHeaders.CONTENT_LENGTH, bytes.length);
    response.setEntity(new Trickle(body, new ByteRange(0, bytes.length), body::release));
  }
}
