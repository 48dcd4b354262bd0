package io.sdkfactory.task.kind;

import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.SstateMirrors;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.task.DiskSpace;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.io.input.BoundedInputStream;

/** Copies the sstate that an eSDK can ask for from its project's cache into the store. */
@Singleton
record SstateKeeper(SstateMirrors cached, Artifacts stored, Blobs blobs, DiskSpace disk) {
  private static final Pattern PLAIN_PATH = Pattern.compile("[\\w.+~:@=/-]{1,400}");
  private static final int MAX_OBJECTS = 200_000;

  /**
   * Stores the objects, and returns them by their paths below the API's root. An object that is
   * stored already is not copied again.
   */
  Map<String, Blob> keep(Assignment work, List<String> paths) throws IOException {
    if (paths.size() > MAX_OBJECTS || !paths.stream().allMatch(PLAIN_PATH.asMatchPredicate())) {
      throw BuildFailure.badOutput("its sstate objects are too many, or have odd names");
    }
    Caches caches = work.isolation().caches();
    Map<String, Blob> objects = new HashMap<>();
    for (String path : paths) {
      work.throwIfStopped();
      // That name would put the object into a more trusted mirror.
      if (Caches.Tier.serving(path) != Caches.Tier.PROJECT) {
        throw BuildFailure.badOutput("it names the sstate object " + path);
      }
      String served = caches.mirrorPath(path);
      Optional<Blob> known = stored.newestServed(ArtifactKind.SSTATE, caches.project(), served);
      objects.put(
          served, known.isPresent() && blobs.keep(known.get()) ? known.get() : copy(caches, path));
    }
    return objects;
  }

  private Blob copy(Caches caches, String path) throws IOException {
    try (SeekableByteChannel object = cached.open(caches, path)) {
      long size = object.size();
      disk.requireRoomFor(2 * size);
      // The size is bounded, as another build of the project could make the file grow without end.
      return blobs.put(
          BoundedInputStream.builder()
              .setInputStream(Channels.newInputStream(object))
              .setMaxCount(size)
              .get());
    } catch (NoSuchFileException gone) {
      throw BuildFailure.badOutput("the sstate object " + path + " is not in the cache");
    }
  }
}
