package io.sdkfactory.build;

import io.sdkfactory.catalogue.SdkPackage;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.BuiltSdk;
import io.sdkfactory.installer.InstallerContents;
import io.sdkfactory.installer.InstallerReader;
import io.sdkfactory.installer.Manifest;
import io.sdkfactory.settings.Settings;
import io.sdkfactory.spec.Side;
import io.sdkfactory.store.Trees;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads what a build left before anything unpacks or copies it. */
@Singleton
final class SdkInspector {
  private final long maxUnpackedBytes;
  private final DiskSpace disk;

  SdkInspector(Settings settings, DiskSpace disk) {
    this.maxUnpackedBytes = settings.builds().maxUnpackedSize().asLongValue();
    this.disk = disk;
  }

  InspectedSdk inspect(Assignment work, BuiltSdk built) throws IOException {
    // By their lengths: a sparse file takes no room until it is copied.
    long bytes = 0;
    for (Path file : Trees.list(work.workspace().product())) {
      bytes += Math.min(Files.size(file), maxUnpackedBytes + 1);
    }
    if (bytes > maxUnpackedBytes) {
      throw BuildFailure.badOutput(
          "its files are larger than the limit of " + maxUnpackedBytes + " bytes");
    }
    disk.requireRoomFor(bytes);
    InstallerContents contents =
        new InstallerReader(maxUnpackedBytes, work.stop()::isRaised)
            .read(Files.newInputStream(built.installer()));
    List<SdkPackage> packages = new ArrayList<>(packages(Side.HOST, built.hostManifest()));
    packages.addAll(packages(Side.TARGET, built.targetManifest()));
    return new InspectedSdk(built, contents, packages);
  }

  private static List<SdkPackage> packages(Side side, Path manifest) throws IOException {
    return Manifest.read(manifest).entries().stream()
        .map(entry -> new SdkPackage(side, entry.name(), entry.architecture(), entry.version()))
        .toList();
  }
}
