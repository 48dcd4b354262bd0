package io.sdkfactory.engine;

import com.fasterxml.jackson.core.type.TypeReference;
import io.sdkfactory.core.installer.Compression;
import io.sdkfactory.core.installer.Pieces;
import io.sdkfactory.core.installer.PlainCopy;
import io.sdkfactory.core.wire.Side;
import io.sdkfactory.engine.sandbox.UntrustedFolder;
import io.sdkfactory.engine.spec.Companion;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What a build left in the product folder.
 *
 * @param sboms those that the build itself made, if any
 * @param sstateObjects what an eSDK can ask its mirror for, by path in the cache
 * @param aliases for a package's name, the other names under which the SDK may list it
 * @param notes what an SDK that is derived from this one has to know; only jobs read it
 * @param debugPackages an archive of the packages that a debugger needs
 * @param packing set while the installer is plain
 * @param pieces set once the service has packed the installer
 * @param plain set with the pieces, for as long as the build's workspace lasts
 */
@RecordBuilder
public record BuiltSdk(
    Path installer,
    Path hostManifest,
    Path targetManifest,
    Map<String, List<String>> aliases,
    List<CompanionFile> companions,
    List<Path> sboms,
    Map<Side, Map<String, PackageFacts>> facts,
    List<String> sstateObjects,
    SstateSources sstateSources,
    @Nullable Path notes,
    @Nullable Path debugPackages,
    @Nullable Packing packing,
    @Nullable Pieces pieces,
    @Nullable PlainCopy plain)
    implements BuiltSdkBuilder.With {

  /** One file of a companion. */
  public record CompanionFile(Companion companion, Path file) {}

  /** How a plain installer is to be packed, and whether it holds only what the base lacks. */
  public record Packing(Compression compression, boolean addsToBase) {}

  /** Takes what every engine's build step leaves in {@code /work/out} besides its installer. */
  public static BuiltSdk collect(Assignment work, Path installer) throws IOException {
    Workspace workspace = work.workspace();
    List<CompanionFile> companions = new ArrayList<>();
    for (Companion companion :
        work.spec().companions().stream().filter(Companion::isLeftByTheBuild).toList()) {
      workspace
          .collectAll(companion.toString(), "*")
          .forEach(file -> companions.add(new CompanionFile(companion, file)));
    }
    return new BuiltSdk(
        installer,
        workspace.collect("*.host.manifest"),
        workspace.collect("*.target.manifest"),
        extra(
            work,
            "the packages' other names",
            Map.of(),
            () ->
                workspace.findReport(
                    "package-aliases.json", new TypeReference<Map<String, List<String>>>() {})),
        companions,
        extra(
            work,
            "the build's own SBOM",
            List.of(),
            () -> Optional.of(workspace.collectAny("sbom", "*"))),
        extra(
            work,
            "the packages' licences and dependencies",
            Map.of(),
            () ->
                workspace.findReport(
                    "package-facts.json",
                    new TypeReference<Map<Side, Map<String, PackageFacts>>>() {})),
        workspace
            .findReport("sstate-objects.json", new TypeReference<List<String>>() {})
            .orElse(List.of()),
        SstateSources.NONE,
        workspace.collectAny("notes", Base.NOTES).stream().findFirst().orElse(null),
        workspace.collectDebugPackages().orElse(null),
        workspace.findReport("packing.json", new TypeReference<Packing>() {}).orElse(null),
        null,
        null);
  }

  public List<Path> files() {
    return Stream.of(
            List.of(installer, hostManifest, targetManifest),
            companions.stream().map(CompanionFile::file).toList(),
            sboms,
            Stream.ofNullable(notes).toList(),
            Stream.ofNullable(debugPackages).toList())
        .flatMap(List::stream)
        .toList();
  }

  /** Returns a copy that refers to files of the same names in another folder. */
  public BuiltSdk in(Path folder) {
    UnaryOperator<Path> moved = file -> folder.resolve(file.getFileName());
    return with()
        .installer(moved.apply(installer))
        .hostManifest(moved.apply(hostManifest))
        .targetManifest(moved.apply(targetManifest))
        .companions(
            companions.stream()
                .map(part -> new CompanionFile(part.companion(), moved.apply(part.file())))
                .toList())
        .sboms(sboms.stream().map(moved).toList())
        .notes(notes == null ? null : moved.apply(notes))
        .debugPackages(debugPackages == null ? null : moved.apply(debugPackages))
        .plain(null)
        .build();
  }

  /** Reads an optional report. If it is too large or malformed, the SDK is published without it. */
  private static <T> T extra(Assignment work, String what, T none, IOSupplier<Optional<T>> reading)
      throws IOException {
    try {
      return reading.get().orElse(none);
    } catch (BuildFailure | UntrustedFolder.Refusal e) {
      work.log().accept("WARNING: The SDK goes without " + what + ". " + e.getMessage());
      return none;
    }
  }
}
