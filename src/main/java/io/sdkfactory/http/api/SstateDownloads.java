package io.sdkfactory.http.api;

import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.SstateMirrors;
import io.sdkfactory.http.plumbing.Downloads;
import io.sdkfactory.http.plumbing.Problem;
import io.sdkfactory.platform.blobs.Blob;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.NoSuchFileException;
import java.util.Optional;

/** Answers with an sstate object: the one stored with an eSDK, or else the cache's. */
@Singleton
record SstateDownloads(Artifacts stored, SstateMirrors cached, Downloads downloads) {

  Response object(Caches caches, String path) throws IOException {
    Optional<Blob> kept =
        caches.readable().stream()
            .flatMap(
                set ->
                    stored
                        .newestServed(ArtifactKind.SSTATE, set.project(), set.mirrorPath(path))
                        .stream())
            .findFirst();
    return kept.isPresent() ? downloads.inline(kept.get()) : fromCache(caches, path);
  }

  private Response fromCache(Caches caches, String path) throws IOException {
    SeekableByteChannel object;
    try {
      object = cached.open(caches, path);
    } catch (NoSuchFileException absent) {
      throw Problem.notFound("The project's sstate cache has no " + path + ".");
    }
    return downloads.openFile(object);
  }
}
