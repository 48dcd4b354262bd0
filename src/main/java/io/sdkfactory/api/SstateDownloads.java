package io.sdkfactory.api;

import io.sdkfactory.catalogue.SstateObjects;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.SstateMirrors;
import io.sdkfactory.sandbox.UntrustedFolder;
import io.sdkfactory.store.Blob;
import jakarta.inject.Singleton;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Request;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystemException;
import java.util.Optional;

/** Answers with an sstate object: the one stored with an eSDK, or else the cache's. */
@Singleton
final class SstateDownloads {
  private final SstateObjects stored;
  private final SstateMirrors cached;
  private final Downloads downloads;
  private final Request request;

  SstateDownloads(
      SstateObjects stored, SstateMirrors cached, Downloads downloads, Request request) {
    this.stored = stored;
    this.cached = cached;
    this.downloads = downloads;
    this.request = request;
  }

  Response object(Caches caches, String path) throws IOException {
    Optional<Blob> kept = stored.at(caches.mirrorPath() + "/" + path);
    return kept.isPresent() ? downloads.inline(kept.get()) : fromCache(caches, path);
  }

  private Response fromCache(Caches caches, String path) throws IOException {
    SeekableByteChannel object;
    try {
      object = cached.open(caches, path);
    } catch (FileSystemException | UntrustedFolder.Refusal absent) {
      throw Problem.notFound("The project's sstate cache has no " + path + ".");
    }
    Response.ResponseBuilder response =
        Response.ok()
            .type(MediaType.APPLICATION_OCTET_STREAM)
            .header(HttpHeaders.CONTENT_LENGTH, object.size());
    if (request.getMethod().equals(HttpMethod.HEAD)) {
      object.close();
      return response.build();
    }
    // From the open file, never by its path: a running build could swap in a link.
    return response.entity(Channels.newInputStream(object)).build();
  }
}
