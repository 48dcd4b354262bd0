package io.sdkfactory.client;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.core.Trees;
import io.sdkfactory.core.installer.ChunkIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** Links a derived SDK's sysroot to its installed base's, so that only the rest is unpacked. */
final class SharedSysroot {
  private SharedSysroot() {}

  /** Returns false, and leaves nothing, unless the base has that folder just as it was unpacked. */
  static boolean link(Installation base, ChunkIndex.Shared shared, Path target) throws IOException {
    if (!base.holds(shared.installer()) || !Files.exists(base.fileList())) {
      return false;
    }
    Map<String, ShippedFiles.Stamp> stamps = new TreeMap<>(base.shipped().stamps());
    stamps.keySet().removeIf(name -> !(name + "/").startsWith(shared.folder() + "/"));
    // An installer rewrites its script once all is unpacked. What it touches later is for that
    // folder.
    long unpacked = Files.getLastModifiedTime(base.scripts().get(0)).toMillis();
    try {
      Files.createDirectories(requireNonNull(target.resolve(shared.folder()).getParent()));
      for (Map.Entry<String, ShippedFiles.Stamp> shipped : stamps.entrySet()) {
        Path original = base.folder().resolve(shipped.getKey());
        ShippedFiles.Stamp now = ShippedFiles.Stamp.of(original);
        if (!shipped.getValue().stillFits(now) || (now.size() >= 0 && now.time() > unpacked)) {
          throw new IOException(original + " has changed");
        }
        if (now.isFolder()) {
          Files.copy(original, target.resolve(shipped.getKey()));
        } else {
          Files.createLink(target.resolve(shipped.getKey()), original);
        }
      }
      return !stamps.isEmpty();
    } catch (IOException | UnsupportedOperationException e) {
      Trees.delete(target.resolve(shared.folder()));
      return false;
    }
  }
}
