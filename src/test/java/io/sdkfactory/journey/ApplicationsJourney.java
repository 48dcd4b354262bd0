package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.PackagedService;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Debian SDKs with large libraries and tools, used as application developers would use them. */
@Timeout(value = 60, unit = TimeUnit.MINUTES)
class ApplicationsJourney {
  @TempDir static Path folder;
  private static PackagedService service;
  private static Api api;

  @BeforeAll
  static void start() throws Exception {
    service = new PackagedService(folder);
    api = service.start();
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  private static void buildAndRun(JsonNode sdk, String... applications) throws Exception {
    DownloadedSdk download =
        DownloadedSdk.fetchAndVerify(api, sdk, folder.resolve(sdk.get("id").asText()));
    try (DeveloperMachine machine = new DeveloperMachine(download.folder(), Optional.empty())) {
      machine.run("sh /downloads/" + download.installerName() + " -y -d sdk");
      assertThat(applications)
          .allSatisfy(
              name ->
                  assertThat(machine.run("/journey/build-application " + name))
                      .contains("It says 42."));
    }
  }

  private static List<String> advisoriesPassedBy(JsonNode sdk) {
    return sdk.at("/tests/advisories")
        .valueStream()
        .filter(advisory -> advisory.get("result").asText().equals("passed"))
        .map(advisory -> advisory.get("name").asText())
        .toList();
  }

  @Test
  void librariesComeWithTheirAlternativesAndTheirGenerators() throws Exception {
    String libraries =
        "libarmadillo-dev, libprotobuf-dev, qt6-base-dev, libwayland-dev, python3-dev";
    JsonNode sdk =
        api.awaitSdk(
            api.submit(
                "{distro: debian-12, machine: aarch64, packages: {target: [%s]}}"
                    .formatted(libraries)));

    buildAndRun(sdk, "armadillo", "protobuf", "qt", "qmake", "wayland", "python-cmake");
  }

  @Test
  void pythonAndRustBuildForTheTarget() throws Exception {
    JsonNode sdk =
        api.awaitSdk(
            api.submit(
                "{distro: debian-13, packages: {target: [python3-dev, zlib1g-dev, libgirepository1.0-dev], host: [cargo, clang, bindgen, gobject-introspection]}}"));

    assertThat(advisoriesPassedBy(sdk))
        .contains("rust", "clang", "libraries", "bindgen", "introspection");
    buildAndRun(sdk, "python", "rust", "gir");
  }

  @Test
  void ctestLinkTimeOptimisationAndGdbsPrintersWork() throws Exception {
    buildAndRun(
        api.awaitSdk(api.submit("{distro: debian-12, machine: armhf, packages: {host: [gdb]}}")),
        "tested");
  }

  @Test
  void goAndKernelModulesAreTried() throws Exception {
    JsonNode sdk =
        api.awaitSdk(
            api.submit(
                "{distro: debian-12, packages: {target: [linux-headers-arm64], host: [golang-go]}}"));

    assertThat(advisoriesPassedBy(sdk)).contains("go", "kernel-module");
    buildAndRun(sdk, "cgo");
  }

  @Test
  void theHostsOwnArchitectureIsATargetToo() throws Exception {
    JsonNode sdk =
        api.awaitSdk(
            api.submit(
                "{distro: debian-13, machine: x86-64, packages: {target: [libwayland-dev], host: [gdb, cmake, meson]}}"));

    assertThat(sdk.get("machine").asText()).isEqualTo("amd64");
    assertThat(advisoriesPassedBy(sdk)).contains("gdb", "host-headers");
    buildAndRun(sdk, "wayland");
  }
}
