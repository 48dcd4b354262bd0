package io.sdkfactory.api;

import io.sdkfactory.store.Blob;
import io.sdkfactory.store.BlobStore;
import jakarta.inject.Singleton;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.EntityTag;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Request;
import jakarta.ws.rs.core.Response;
import java.nio.file.Path;
import java.util.Optional;
import org.jboss.resteasy.reactive.PathPart;

/** Answers with a file's bytes: HEAD, ranges and entity tags. The kernel does the copying. */
@Singleton
final class Downloads {
  private final BlobStore store;
  private final Request request;
  private final HttpHeaders headers;

  Downloads(BlobStore store, Request request, HttpHeaders headers) {
    this.store = store;
    this.request = request;
    this.headers = headers;
  }

  Response attachment(Blob blob, String name) {
    EntityTag tag = new EntityTag(blob.digest().hex());
    Response.ResponseBuilder response = request.evaluatePreconditions(tag);
    if (response == null) {
      String ifRange = headers.getHeaderString("If-Range");
      boolean rangeHolds = ifRange == null || ifRange.equals('"' + tag.getValue() + '"');
      response =
          bytes(store.path(blob.digest()), blob.size(), rangeHolds)
              .type(MediaType.APPLICATION_OCTET_STREAM)
              .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + name + "\"");
    }
    return response.tag(tag).build();
  }

  /** For a file that only grows, whose earlier ranges therefore stay right. */
  Response growingText(Path file, long size) {
    return bytes(file, size, true).type("text/plain; charset=utf-8").build();
  }

  private Response.ResponseBuilder bytes(Path file, long size, boolean rangeHolds) {
    Optional<ByteRange> range =
        Optional.ofNullable(rangeHolds ? headers.getHeaderString("Range") : null)
            .flatMap(header -> ByteRange.parse(header, size));
    ByteRange part = range.orElse(new ByteRange(0, size));
    Response.ResponseBuilder response = Response.ok();
    if (range.isPresent()) {
      if (part.length() == 0) {
        Problem outside =
            Problem.of(ProblemCode.RANGE_NOT_SATISFIABLE, "It has " + size + " bytes.");
        throw new WebApplicationException(
            outside.toResponse().header("Content-Range", part.contentRange(size)).build());
      }
      response
          .status(Response.Status.PARTIAL_CONTENT)
          .header("Content-Range", part.contentRange(size));
    }
    if (part.length() > 0 && !request.getMethod().equals(HttpMethod.HEAD)) {
      response.entity(new PathPart(file, part.offset(), part.length()));
    }
    return response
        .header(HttpHeaders.CONTENT_LENGTH, part.length())
        .header("Accept-Ranges", "bytes");
  }
}
