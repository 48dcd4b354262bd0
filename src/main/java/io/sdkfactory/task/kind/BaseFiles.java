package io.sdkfactory.task.kind;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.catalogue.FileRole;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.SdkFile;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.catalogue.artifact.packagefeed.PackageFeeds;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.Base;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;

/** Hands an engine what it needs of a base. The store is not trusted, so each file is checked. */
@Singleton
record BaseFiles(Artifacts artifacts, Blobs blobs) {
  /**
   * Gives the assignment its base.
   *
   * @param line the base, its base, and so on
   * @param withNotes false makes the engine build the whole SDK
   */
  Assignment handOver(Assignment work, List<Sdk> line, boolean withNotes) throws IOException {
    Sdk base = line.get(0);
    Path folder = work.workspace().inputs().resolve(Base.FOLDER);
    // A build that is taken up again has them already.
    if (!Files.exists(folder)) {
      for (SdkFile file : base.files()) {
        if (file.role() == FileRole.HOST_MANIFEST || file.role() == FileRole.TARGET_MANIFEST) {
          copy(file.content(), folder.resolve(file.name()));
        }
      }
      for (int i = 0; withNotes && i < line.size(); i++) {
        Optional<Blob> notes = artifacts.file(ArtifactKind.PIECES, line.get(i).id(), Base.NOTES);
        if (notes.isPresent()) {
          copy(notes.get(), folder.resolve("notes/%06d".formatted(line.size() - i)));
        }
      }
    }
    return work.withBase(
        new Base(base.spec(), base.lock(), (path, target) -> copy(inFeed(line, path), target)));
  }

  private Blob inFeed(List<Sdk> line, String path) {
    return line.stream()
        .flatMap(
            sdk ->
                artifacts
                    .file(ArtifactKind.PACKAGE_FEED, sdk.id(), PackageFeeds.nameOf(path))
                    .stream())
        .findFirst()
        .orElseThrow(() -> BuildFailure.badOutput("the base's feed lacks a package that it lists"));
  }

  private void copy(Blob stored, Path target) throws IOException {
    blobs.copy(stored, target);
    // Jobs may be another user, whatever the service's umask is.
    for (Path path : List.of(target, requireNonNull(target.getParent()))) {
      Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwxr-xr-x"));
    }
  }
}
