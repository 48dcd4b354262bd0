package io.sdkfactory.task.kind;

import static java.util.Objects.requireNonNullElse;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.Trees;
import io.sdkfactory.core.installer.InstallerContents;
import io.sdkfactory.core.installer.InstallerReader;
import io.sdkfactory.core.installer.Manifest;
import io.sdkfactory.core.wire.SdkPackage;
import io.sdkfactory.core.wire.Side;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.BuiltSdk;
import io.sdkfactory.engine.PackageFacts;
import io.sdkfactory.platform.settings.Settings;
import io.sdkfactory.task.DiskSpace;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Reads what a build left before anything unpacks or copies it. */
@Singleton
final class SdkInspector {
  private static final int MAX_LICENSE = 500;

  private final long maxUnpackedBytes;
  private final DiskSpace disk;

  SdkInspector(Settings settings, DiskSpace disk) {
    this.maxUnpackedBytes = settings.builds().maxUnpackedSize().asLongValue();
    this.disk = disk;
  }

  InspectedSdk inspect(Assignment work, BuiltSdk built) throws IOException {
    // Add up lengths, not disk usage: a sparse file takes no room until it is copied.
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
        built.pieces() != null
            ? built.pieces().contents()
            : new InstallerReader(maxUnpackedBytes, work.stop()::isRaised)
                .read(built.installer(), work.workspace().product());
    List<SdkPackage> packages =
        new ArrayList<>(
            packages(
                built,
                Side.HOST,
                work.spec().requestedPackages().names().host(),
                built.hostManifest()));
    packages.addAll(
        packages(
            built,
            Side.TARGET,
            work.spec().requestedPackages().names().target(),
            built.targetManifest()));
    return new InspectedSdk(built, contents, packages);
  }

  private static List<SdkPackage> packages(BuiltSdk built, Side side, List<String> asked, Path file)
      throws IOException {
    Manifest manifest = Manifest.read(file);
    Set<String> requested =
        asked.stream()
            .flatMap(
                name ->
                    Stream.concat(
                        Stream.of(name), built.aliases().getOrDefault(name, List.of()).stream()))
            .collect(Collectors.toSet());
    Set<String> present = manifest.names();
    Map<String, PackageFacts> facts = built.facts().getOrDefault(side, Map.of());
    return manifest.entries().stream()
        .map(
            entry ->
                describe(
                    side,
                    entry,
                    facts.getOrDefault(entry.name(), PackageFacts.NONE),
                    present,
                    requested))
        .toList();
  }

  private static SdkPackage describe(
      Side side,
      Manifest.Entry entry,
      PackageFacts facts,
      Set<String> present,
      Set<String> requested) {
    return new SdkPackage(
        side,
        entry.name(),
        entry.architecture(),
        entry.version(),
        facts.license() == null
            ? null
            : StringUtils.abbreviate(facts.license().replaceAll("\\p{Cc}", " "), MAX_LICENSE),
        requireNonNullElse(facts.depends(), List.<String>of()).stream()
            .filter(present::contains)
            .distinct()
            .sorted()
            .toList(),
        facts.buildHash() == null ? null : Digest.of(facts.buildHash()).hex(),
        requested.contains(entry.name()),
        facts.origin());
  }
}
