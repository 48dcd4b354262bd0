package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.PackagedService;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scripted steps that do their worst. Each ends as a failed build, and the service carries on. */
@Tag("alone") // It measures the free disk, which other tests change.
class HostileLayerIT {
  @TempDir static Path folder;
  private static PackagedService service;
  private static Api api;

  @BeforeAll
  static void start() throws Exception {
    // A reserve so large that the disk counts as full after about 2 GiB more.
    long reserve = folder.toFile().getUsableSpace() - (2L << 30);
    service =
        new PackagedService(folder)
            .withScriptedSteps()
            .set("SDK_FACTORY_SIGNING_PASSPHRASE", "for the service alone")
            .set("SDK_FACTORY_BUILDS_RESERVED_DISK", reserve)
            .set("SDK_FACTORY_BUILDS_MAX_UNPACKED_SIZE", "100M")
            .set("SDK_FACTORY_BUILDS_MAX_LOG_SIZE", "1M");
    api = service.start();
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  @AfterEach
  void theServiceIsUpAndNothingIsPublishedOrLeftOver() {
    assertThat(api.get("/q/health/ready").status()).isEqualTo(200);
    assertThat(api.get("sdks").json().get("items")).isEmpty();
    await().untilAsserted(() -> assertThat(service.data().resolve("work")).isEmptyDirectory());
  }

  private static String logOf(String fault) {
    String id = api.submit("{distro: poky, image: " + fault + "}");
    assertThat(api.awaitEnd(id).get("state").asText()).isEqualTo("failed");
    return api.log(id);
  }

  @ParameterizedTest
  @CsvSource({
    "link-out,         bad-output,    is not a regular file",
    "linked-folder,    bad-output,    is not a plain folder",
    "fifo,             bad-output,    is not a regular file",
    "device,           bad-output,    is not a regular file",
    "odd-name,         bad-output,    is not a plain file name",
    "deep-folders,     bad-output,    left no folder out/sdk",
    "sparse-file,      bad-output,    files are larger than the limit",
    "archive-bomb,     bad-output,    payload is larger than the limit",
    "forged-statement, bad-output,    only the service's own statements",
    "endless-log,      log-too-large, limit of 1048576 bytes",
  })
  void whatItLeavesIsRefused(String fault, String code, String cause) {
    // For another host, so that there is no test step to fail first.
    JsonNode error = api.failureOf("{distro: poky, host: riscv64, image: " + fault + "}");

    assertThat(error.get("message").asText()).contains(cause);
    assertThat(error.get("code").asText()).isEqualTo(code);
  }

  @Test
  void whatFilledTheDiskIsDroppedAndOlderWorkIsKept() throws IOException {
    api.failureOf("{distro: poky, project: filler, image: cache-then-fail}");

    assertThat(
            api.failureOf("{distro: poky, project: filler, image: fill-disk}").get("code").asText())
        .isEqualTo("disk-full");

    assertThat(
            api.failureOf("{distro: poky, project: filler, image: cache-then-fail}")
                .get("message")
                .asText())
        .contains("2 objects");
  }

  @Test
  void itFindsNoKeyDatabaseStoreSettingOrSocket() {
    assertThat(logOf("look-around"))
        .contains("fetch: looked around", "build: looked around", "build: network=no")
        .doesNotContain("found: ");
  }

  @Test
  void theTestStepCannotChangeWhatWouldBeSigned() {
    String log = logOf("self-changing");

    List<String> digests =
        log.lines()
            .filter(line -> line.matches("[0-9a-f]{64} .*sdk.sh"))
            .map(line -> line.substring(0, 64))
            .toList();
    assertThat(digests).hasSizeGreaterThan(1).containsOnly(digests.get(0));
    assertThat(log).contains("Read-only file system");
  }
}
