package io.sdkfactory.task.kind;

import static io.sdkfactory.catalogue.artifact.ArtifactKind.DEBUG;
import static io.sdkfactory.catalogue.artifact.debug.DebugFiles.PACKAGE;

import io.sdkfactory.catalogue.Availability;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.catalogue.artifact.debug.DebugFiles;
import io.sdkfactory.core.installer.ArchiveFiles;
import io.sdkfactory.core.wire.Side;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.Assignments;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.Engines;
import io.sdkfactory.engine.spec.DebianLock;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.platform.settings.Settings;
import io.sdkfactory.task.Attempt;
import io.sdkfactory.task.Ending;
import io.sdkfactory.task.Lease;
import io.sdkfactory.task.Task;
import io.sdkfactory.task.TaskKind;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jboss.logging.Logger;

/** Stores the packages that a debugger needs for an SDK, once that has been published. */
@Singleton
record KeepDebugFiles(
    Catalogue catalogue,
    Availability availability,
    Bases bases,
    Assignments assignments,
    Engines engines,
    DebugFiles debug,
    Artifacts artifacts,
    Blobs blobs,
    Settings settings)
    implements Task {
  private static final Duration RETRY_AFTER = Duration.ofMinutes(5);
  private static final int MOST_PACKAGES = 20_000;

  @Override
  public TaskKind kind() {
    return TaskKind.KEEP_DEBUG_FILES;
  }

  @Override
  public Ending run(Attempt attempt) throws IOException {
    Sdk sdk = catalogue.find(attempt.lease().subject()).orElseThrow();
    Map<String, Blob> files = new HashMap<>();
    try {
      for (Map.Entry<String, Blob> one : packagesOf(sdk, attempt).entrySet()) {
        files.put(one.getKey(), one.getValue());
        files.putAll(debug.offersOf(sdk.spec().project(), one.getValue(), attempt::throwIfStopped));
      }
    } catch (IOException | BuildFailure e) {
      Logger.getLogger(KeepDebugFiles.class).warnf("No debug files for SDK %s: %s", sdk.id(), e);
      if (attempt.lease().tries() >= Lease.MAX_FAULTS) {
        throw e;
      }
      return new Ending.Postponed(e.toString(), RETRY_AFTER);
    }
    return new Ending.Done(
        "indexed",
        "stored " + files.size() + " names",
        run -> {
          if (availability.isAvailable(sdk.id())) {
            artifacts.remove(DEBUG, sdk.id());
            artifacts.add(DEBUG, sdk.id(), files);
          }
          return true;
        });
  }

  /** A derived SDK has its base's packages too. */
  private Map<String, Blob> packagesOf(Sdk sdk, Attempt attempt) throws IOException {
    Map<String, Blob> packages = new TreeMap<>();
    if (!availability.isAvailable(sdk.id())) {
      return packages;
    }
    for (Sdk one : bases.lineOf(sdk.id(), sdk.spec().project())) {
      for (Map.Entry<String, Blob> file : artifacts.files(DEBUG, one.id()).entrySet()) {
        if (file.getKey().startsWith(PACKAGE)) {
          packages.putIfAbsent(file.getKey(), file.getValue());
        } else if (file.getKey().equals(DebugFiles.UNREAD)) {
          store(blobs.open(file.getValue()), packages, attempt);
        }
      }
    }
    if (!sdk.lock().debian().packages().isEmpty()) {
      download(sdk, packages, attempt);
    }
    return packages;
  }

  /** What an earlier SDK has is taken from there, as the archive may have dropped it. */
  private void download(Sdk sdk, Map<String, Blob> packages, Attempt attempt) throws IOException {
    Caches caches = new Caches(sdk.spec().project(), sdk.caches());
    for (DebianLock.Deb deb : sdk.lock().debian().packages()) {
      for (String name : List.of(PACKAGE + deb.sha256(), PACKAGE + deb.sha256() + "-debug")) {
        if (deb.side() == Side.TARGET && !packages.containsKey(name)) {
          debug.kept(caches, name).ifPresent(found -> packages.put(name, found));
        }
      }
    }
    Assignment work = assignments.create(sdk.spec(), sdk.lock(), attempt.begin().with(caches));
    List<String> had =
        packages.keySet().stream().map(name -> name.substring(PACKAGE.length())).toList();
    Optional<Path> more = engines.of(work.template()).debugPackages(work, had);
    if (more.isPresent()) {
      store(Files.newInputStream(more.get()), packages, attempt);
    }
  }

  private void store(InputStream archive, Map<String, Blob> packages, Attempt attempt)
      throws IOException {
    try (archive) {
      ArchiveFiles.forEach(
          archive,
          settings.builds().maxUnpackedSize().asLongValue(),
          attempt::throwIfStopped,
          (name, content) -> {
            if (name.length() > 500 || packages.size() == MOST_PACKAGES) {
              throw BuildFailure.badOutput("there are too many debug packages, or a name is long");
            }
            packages.put(PACKAGE + name, blobs.put(content));
          });
    }
  }
}
