package io.sdkfactory.catalogue.artifact.image;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.Trees;
import io.sdkfactory.core.installer.SteadyTar;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.check.InstalledSdk;
import io.sdkfactory.platform.DataFolder;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.zip.GZIPOutputStream;
import lombok.RequiredArgsConstructor;
import org.apache.commons.io.output.ProxyOutputStream;

/** Packs an installed SDK as layers. Jib's own would follow the tree's links, wherever they led. */
@Singleton
@RequiredArgsConstructor
final class TreeLayers {
  private static final int BUFFER_BYTES = 64 << 10;

  private final Blobs store;
  private final DataFolder data;
  private final Settings settings;

  /**
   * Packs and stores the layers. The checkpoint is called on each write, and may throw to stop the
   * work.
   */
  List<ImageLayer> of(InstalledSdk sdk, Runnable checkpoint) throws IOException {
    List<ImageLayer> layers = new ArrayList<>();
    for (Map.Entry<String, SortedSet<Path>> layer : plan(sdk).entrySet()) {
      layers.add(pack(sdk.tree(), layer.getKey(), layer.getValue(), checkpoint));
    }
    return layers;
  }

  /** Assigns each path to a layer. A layer also holds the folders above its files. */
  private SortedMap<String, SortedSet<Path>> plan(InstalledSdk sdk) throws IOException {
    LayerPlan plan = new LayerPlan(sdk.hostSysroot());
    SortedMap<String, SortedSet<Path>> layers = new TreeMap<>();
    long room = settings.builds().maxUnpackedSize().asLongValue();
    for (Path entry : Trees.list(sdk.tree())) {
      Path path = sdk.tree().relativize(entry);
      if (path.getFileName().toString().startsWith(".wh.")) {
        throw BuildFailure.badOutput("in an image, the name of " + path + " deletes a file");
      }
      long size = Files.readAttributes(entry, BasicFileAttributes.class, NOFOLLOW_LINKS).size();
      // Add up lengths, not disk usage: a sparse file or a hard link takes no room until it is
      // packed.
      room -= size;
      if (room < 0) {
        throw BuildFailure.badOutput(
            "once installed, it is larger than the limit of "
                + settings.builds().maxUnpackedSize().asLongValue()
                + " bytes");
      }
      SortedSet<Path> layer =
          layers.computeIfAbsent(
              plan.layerOf(path.toString(), Files.isRegularFile(entry, NOFOLLOW_LINKS) ? size : 0),
              name -> new TreeSet<>(List.of(Path.of(""))));
      for (Path step = path; step != null; step = step.getParent()) {
        layer.add(step);
      }
    }
    return layers;
  }

  private ImageLayer pack(Path tree, String holds, SortedSet<Path> paths, Runnable checkpoint)
      throws IOException {
    Path draft = data.newDraft();
    MessageDigest hash = Digest.newHash();
    try {
      try (SteadyTar tar =
          new SteadyTar(
              new DigestOutputStream(
                  watched(
                      new GZIPOutputStream(Files.newOutputStream(draft), BUFFER_BYTES), checkpoint),
                  hash))) {
        Path top = Path.of("/").relativize(Path.of(InstalledSdk.FOLDER));
        tar.add(tree, String.valueOf(top.getParent()));
        for (Path path : paths) {
          tar.add(tree.resolve(path), top.resolve(path).toString());
        }
      }
      return new ImageLayer(store.put(draft), Digest.of(hash), holds);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static OutputStream watched(OutputStream out, Runnable checkpoint) {
    return new ProxyOutputStream(out) {
      @Override
      protected void beforeWrite(int count) {
        checkpoint.run();
      }
    };
  }
}
