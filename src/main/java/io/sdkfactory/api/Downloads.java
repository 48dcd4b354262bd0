package io.sdkfactory.api;

import io.micrometer.core.instrument.MeterRegistry;
import io.sdkfactory.store.Blob;
import io.sdkfactory.store.BlobStore;
import io.sdkfactory.store.Checks;
import jakarta.inject.Singleton;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.EntityTag;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Request;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.io.IOUtils;
import org.jboss.resteasy.reactive.PathPart;

/** Answers with a file's bytes: HEAD, ranges and entity tags. The kernel copies local files. */
@Singleton
final class Downloads {
  private static final int BUFFER_BYTES = 128 * 1024;

  private final BlobStore store;
  private final Request request;
  private final HttpHeaders headers;
  private final Checks checks;
  private final MeterRegistry metrics;

  Downloads(
      BlobStore store, Request request, HttpHeaders headers, Checks checks, MeterRegistry metrics) {
    this.metrics = metrics;
    this.checks = checks;
    this.store = store;
    this.request = request;
    this.headers = headers;
  }

  /** Opens something at an offset. */
  interface Source {
    InputStream open(long offset) throws IOException;
  }

  Response attachment(Blob blob, String name) {
    requireSound(blob);
    Optional<URI> direct = isHead() ? Optional.empty() : store.directUrl(blob, name);
    return direct
        .map(Response::temporaryRedirect)
        .orElseGet(() -> named(stored(blob), name))
        .build();
  }

  /** Never by redirect, as git and BitBake would take the token along. */
  Response inline(Blob blob) {
    requireSound(blob);
    return stored(blob).build();
  }

  Response localFile(Path file, String name) throws IOException {
    return named(
            bytes(
                Files.size(file), false, part -> new PathPart(file, part.offset(), part.length())),
            name)
        .type(MediaType.APPLICATION_OCTET_STREAM)
        .build();
  }

  /** For text that only grows, whose earlier ranges therefore stay right. */
  Response growingText(long size, Source text) {
    return bytes(size, true, part -> copying(text, part)).type("text/plain; charset=utf-8").build();
  }

  private void requireSound(Blob blob) {
    Optional<String> damage = checks.damageTo(blob.digest());
    if (damage.isPresent()) {
      throw Problem.of(
              ProblemCode.FILE_DAMAGED,
              "The stored file %s %s. The operator has to restore it; or request the SDK again."
                  .formatted(blob.digest(), damage.get()))
          .toException();
    }
  }

  private Response.ResponseBuilder stored(Blob blob) {
    EntityTag tag = new EntityTag(blob.digest().hex());
    Response.ResponseBuilder unchanged = request.evaluatePreconditions(tag);
    if (unchanged != null) {
      return unchanged.tag(tag);
    }
    String ifRange = headers.getHeaderString("If-Range");
    return bytes(
            blob.size(),
            ifRange == null || ifRange.equals('"' + tag.getValue() + '"'),
            part ->
                store
                    .localFile(blob)
                    .<Object>map(file -> new PathPart(file, part.offset(), part.length()))
                    .orElseGet(() -> copying(offset -> store.open(blob, offset), part)))
        .type(MediaType.APPLICATION_OCTET_STREAM)
        .tag(tag);
  }

  private Response.ResponseBuilder bytes(
      long size, boolean rangeHolds, Function<ByteRange, Object> body) {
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
    if (part.length() > 0 && !isHead()) {
      response.entity(body.apply(part));
      metrics.counter("sdkfactory.served.bytes").increment((double) part.length());
    }
    return response
        .header(HttpHeaders.CONTENT_LENGTH, part.length())
        .header("Accept-Ranges", "bytes");
  }

  /** Opened before the status is sent, so that a store's failure can still be reported as one. */
  private static StreamingOutput copying(Source source, ByteRange part) {
    InputStream content;
    try {
      content = source.open(part.offset());
    } catch (IOException e) {
      throw Problem.of(
              ProblemCode.STORE_UNAVAILABLE, "The file cannot be read from the store just now.")
          .toException();
    }
    return out -> {
      try (content) {
        IOUtils.copyLarge(content, out, 0, part.length(), new byte[BUFFER_BYTES]);
      }
    };
  }

  private static Response.ResponseBuilder named(Response.ResponseBuilder response, String name) {
    return response.header(
        HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + name + "\"");
  }

  private boolean isHead() {
    return request.getMethod().equals(HttpMethod.HEAD);
  }
}
