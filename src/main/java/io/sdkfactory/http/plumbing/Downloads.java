package io.sdkfactory.http.plumbing;

import io.micrometer.core.instrument.MeterRegistry;
import io.sdkfactory.core.Digest;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.BlobStore;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.platform.blobs.Checks;
import jakarta.inject.Singleton;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.EntityTag;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Request;
import jakarta.ws.rs.core.Response;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jboss.resteasy.reactive.PathPart;

/** Answers with a file's bytes: HEAD, ranges and entity tags. The kernel copies local files. */
@Singleton
public record Downloads(
    Blobs blobs,
    BlobStore store,
    Request request,
    HttpHeaders headers,
    Checks checks,
    MeterRegistry metrics) {

  /** Opens something at an offset. */
  public interface Source {
    InputStream open(long offset) throws IOException;
  }

  public Response attachment(Blob blob, String name) {
    List<Blob> parts = soundPartsOf(blob);
    Optional<URI> direct =
        isHead() || parts.size() > 1 ? Optional.empty() : store.directUrl(blob, name);
    return direct
        .map(Response::temporaryRedirect)
        .orElseGet(() -> named(stored(blob, parts), name))
        .build();
  }

  /** Sends a file without a redirect, because git and BitBake would take the token along. */
  public Response inline(Blob blob) {
    return stored(blob, soundPartsOf(blob)).build();
  }

  public Response localFile(Path file, String name) throws IOException {
    return named(
            bytes(
                Files.size(file), false, part -> new PathPart(file, part.offset(), part.length())),
            name)
        .type(MediaType.APPLICATION_OCTET_STREAM)
        .build();
  }

  /** Sends text that only grows, whose earlier ranges therefore stay right. */
  public Response growingText(long size, Source text) {
    return bytes(size, true, part -> trickle(text, part, () -> {}))
        .type("text/plain; charset=utf-8")
        .build();
  }

  public Response json(long size, Source text) {
    return bytes(size, false, part -> trickle(text, part, () -> {}))
        .type(MediaType.APPLICATION_JSON)
        .build();
  }

  /** Sends an open file, and closes it. A path would let a running build swap in a link. */
  public Response openFile(SeekableByteChannel file) throws IOException {
    Source source =
        offset -> CloseShieldInputStream.wrap(Channels.newInputStream(file.position(offset)));
    Response response =
        bytes(file.size(), false, part -> trickle(source, part, file))
            .type(MediaType.APPLICATION_OCTET_STREAM)
            .build();
    if (!response.hasEntity()) {
      file.close();
    }
    return response;
  }

  private List<Blob> soundPartsOf(Blob blob) {
    List<Blob> parts = blobs.parts().of(blob);
    Map<Digest, String> known = checks.damageTo(parts);
    for (Blob part : parts) {
      // Asking a bucket about each of many parts would delay the first byte by seconds.
      boolean isCheap = parts.size() == 1 || store.localFile(part).isPresent();
      Optional<String> damage =
          Optional.ofNullable(known.get(part.digest()))
              .or(() -> isCheap ? plainDamageTo(part) : Optional.empty());
      if (damage.isPresent()) {
        throw ProblemCode.FILE_DAMAGED.saying(
            "The stored file %s %s. The operator has to restore it; or request the SDK again."
                .formatted(part.digest(), damage.get()));
      }
    }
    return parts;
  }

  /** Records damage that shows without reading the file, rather than wait for the next scrub. */
  private Optional<String> plainDamageTo(Blob blob) {
    try {
      return store.has(blob)
          ? Optional.empty()
          : Optional.of(checks.recordDamage(blob, "is missing, or has another length"));
    } catch (IOException e) {
      throw unreadable();
    }
  }

  private Response.ResponseBuilder stored(Blob blob, List<Blob> parts) {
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
                    .filter(file -> parts.size() == 1)
                    .<Object>map(file -> new PathPart(file, part.offset(), part.length()))
                    .orElseGet(() -> trickle(offset -> blobs.open(parts, offset), part, () -> {})))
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

  private static Trickle trickle(Source source, ByteRange part, Closeable afterwards) {
    try {
      return new Trickle(source, part, afterwards);
    } catch (IOException e) {
      throw unreadable();
    }
  }

  private static RuntimeException unreadable() {
    return ProblemCode.STORE_UNAVAILABLE.saying("The file cannot be read from the store just now.");
  }

  private static Response.ResponseBuilder named(Response.ResponseBuilder response, String name) {
    return response.header(
        HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + name + "\"");
  }

  private boolean isHead() {
    return request.getMethod().equals(HttpMethod.HEAD);
  }
}
