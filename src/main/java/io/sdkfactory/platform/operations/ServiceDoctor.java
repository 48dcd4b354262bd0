package io.sdkfactory.platform.operations;

import io.quarkus.runtime.configuration.DurationConverter;
import io.quarkus.runtime.configuration.MemorySize;
import io.quarkus.runtime.configuration.MemorySizeConverter;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.Trees;
import io.sdkfactory.core.host.Finding;
import io.sdkfactory.engine.sandbox.SandboxTrial;
import io.sdkfactory.engine.sandbox.StopSignal;
import io.sdkfactory.engine.sandbox.container.ContainerSandbox;
import io.sdkfactory.platform.settings.BadSettingException;
import io.sdkfactory.platform.settings.Settings;
import io.smallrye.config.ConfigValidationException;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * The service's half of {@code sdk-factory doctor}. It prints its findings as JSON, and starts no
 * Quarkus, so that it can run beside the service.
 */
final class ServiceDoctor {
  private static final long ROOM_FOR_POKY = 50L << 30;

  private ServiceDoctor() {}

  public static void main(String[] arguments) throws IOException {
    System.out.println(Json.MAPPER.writeValueAsString(examine()));
  }

  private static List<Finding> examine() {
    try {
      return examine(settings());
    } catch (ConfigValidationException | BadSettingException e) {
      return List.of(
          Finding.problem(
              String.valueOf(e.getMessage()).replaceAll("\\s+", " "),
              "docs/settings.md lists the settings."));
    }
  }

  private static List<Finding> examine(Settings settings) {
    Path folder = settings.workDir().orElse(settings.dataDir());
    try {
      Path scratch = Files.createTempDirectory(Files.createDirectories(folder), "doctor-");
      try {
        List<Finding> found = new ArrayList<>(List.of(room(folder, settings)));
        found.addAll(sandbox(settings, scratch.toRealPath()));
        return found;
      } finally {
        Trees.delete(scratch);
      }
    } catch (IOException e) {
      return List.of(
          Finding.problem(
              "Cannot work in %s: %s.".formatted(folder, e),
              "Give that folder to this user, or name another with SDK_FACTORY_DATA_DIR."));
    }
  }

  private static List<Finding> sandbox(Settings settings, Path scratch) throws IOException {
    if (settings.kubernetes().namespace().isPresent()) {
      return List.of(
          Finding.ok("Jobs run on Kubernetes. The service tries one at its start; see its log."));
    }
    return new SandboxTrial(new ContainerSandbox(settings), settings, new StopSignal())
        .run(scratch.getFileName().toString(), scratch);
  }

  private static Finding room(Path folder, Settings settings) throws IOException {
    long free = Files.getFileStore(folder).getUsableSpace();
    String has = "%s has %d GiB free".formatted(folder, free >> 30);
    String remedy =
        "Make room, or set SDK_FACTORY_WORK_DIR. docs/operations.md#sizing says what builds take.";
    if (free < settings.builds().minFreeDisk().asLongValue()) {
      return Finding.problem(has + ", so no build would start.", remedy);
    }
    return free < ROOM_FOR_POKY
        ? Finding.warning(has + ", which is little for Yocto builds from source.", remedy)
        : Finding.ok(has + ".");
  }

  private static Settings settings() {
    return new SmallRyeConfigBuilder()
        .addSystemSources()
        .addDefaultInterceptors()
        .withValidateUnknown(false)
        .withMapping(Settings.class)
        .withConverter(Duration.class, 200, new DurationConverter())
        .withConverter(MemorySize.class, 200, new MemorySizeConverter())
        .build()
        .getConfigMapping(Settings.class);
  }
}
