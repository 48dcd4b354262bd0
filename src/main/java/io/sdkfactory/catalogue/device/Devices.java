package io.sdkfactory.catalogue.device;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.root.Installed;
import io.sdkfactory.core.root.PackageList;
import io.sdkfactory.core.root.Recorder;
import io.sdkfactory.core.root.Snapshot;
import io.sdkfactory.core.wire.Device;
import io.sdkfactory.engine.spec.InvalidDocumentException;
import io.sdkfactory.platform.access.Audit;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Scope;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.platform.database.Locks;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;
import org.apache.commons.io.function.Uncheck;

/** Keeps each project's records of devices. */
@ApplicationScoped
@RequiredArgsConstructor
public class Devices {
  private static final String SUMMARY = "/summary.json";
  private static final String PACKAGES = "/packages.json";
  private static final String LIBRARIES = "/libraries.json.gz";

  private final Artifacts artifacts;
  private final Blobs blobs;
  private final Audit audit;
  private final Locks locks;
  private final Clock clock;

  /** Records a device from a list of packages, or says why that is none. */
  public Device recordList(String project, String name, String list, Caller by) throws IOException {
    try {
      return record(
          project, name, new Recorder().finish(null).withPackages(PackageList.parse(list)), by);
    } catch (IllegalArgumentException e) {
      throw new InvalidDocumentException("packages", String.valueOf(e.getMessage()));
    }
  }

  public Device record(String project, String name, Snapshot found, Caller by) throws IOException {
    Stream<String> architectures =
        found.libraries().isEmpty()
            ? found.packages().stream().map(Installed::architecture).filter(Devices::isOfAProcessor)
            : found.loaders().stream().map(loader -> loader.elf().architecture());
    Device device =
        new Device(
            project,
            name,
            architectures.distinct().sorted().toList(),
            found.packages().size(),
            found.libraries().size(),
            found.features(),
            gapsIn(found),
            clock.instant().truncatedTo(ChronoUnit.SECONDS).toString(),
            by.name());
    Map<String, Blob> files =
        Map.of(
            name + SUMMARY, blobs.put(Json.MAPPER.writeValueAsBytes(device)),
            name + PACKAGES, blobs.put(Json.MAPPER.writeValueAsBytes(found.packages())),
            name + LIBRARIES, blobs.put(found.compressed()));
    QuarkusTransaction.requiringNew()
        .run(
            () -> {
              locks.take(Locks.Name.STATE);
              artifacts.addOrReplace(ArtifactKind.DEVICE, project, files);
              audit.record(by, "device.recorded", project, name, device.packages() + " packages");
            });
    return device;
  }

  /** Returns whether there was such a device. */
  @Transactional
  public boolean delete(String project, String name, Caller by) {
    locks.take(Locks.Name.STATE);
    boolean existed = artifacts.removeUnder(ArtifactKind.DEVICE, project, name + "/");
    if (existed) {
      audit.record(by, "device.deleted", project, name, "");
    }
    return existed;
  }

  public List<Device> list(Scope scope) {
    return artifacts.owners(ArtifactKind.DEVICE).stream()
        .filter(scope::covers)
        .flatMap(
            project ->
                new TreeMap<>(artifacts.files(ArtifactKind.DEVICE, project)).entrySet().stream())
        .filter(file -> file.getKey().endsWith(SUMMARY))
        .map(file -> read(file.getValue(), Device.class))
        .toList();
  }

  public Optional<Device> find(String project, String name) {
    return artifacts
        .file(ArtifactKind.DEVICE, project, name + SUMMARY)
        .map(file -> read(file, Device.class));
  }

  /** Returns none if there is no such device. */
  public List<Installed> packagesOf(String project, String name) {
    return artifacts
        .file(ArtifactKind.DEVICE, project, name + PACKAGES)
        .map(file -> List.of(read(file, Installed[].class)))
        .orElse(List.of());
  }

  /** Returns the stored {@link Snapshot}. */
  public Optional<Blob> librariesOf(String project, String name) {
    return artifacts.file(ArtifactKind.DEVICE, project, name + LIBRARIES);
  }

  static boolean isOfAProcessor(String architecture) {
    return !Set.of("", "all", "any", "noarch").contains(architecture);
  }

  private <T> T read(Blob file, Class<T> form) {
    return Uncheck.get(() -> Json.MAPPER.readValue(blobs.readWhole(file), form));
  }

  private static List<String> gapsIn(Snapshot found) {
    List<String> gaps = new ArrayList<>();
    if (found.libraries().isEmpty()) {
      gaps.add(
          "Its libraries and their symbols, so 'check' cannot tell what will load. Record it with --ssh or --root.");
    }
    if (found.features() == null) {
      gaps.add("Its processor's features. Record it with --ssh.");
    }
    if (found.packages().isEmpty()) {
      gaps.add("Its packages, so no SDK can be matched to it. Give --packages as well.");
    }
    return gaps;
  }
}
