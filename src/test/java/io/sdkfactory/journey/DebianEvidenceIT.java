package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.core.elf.Marks;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.PackagedService;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What is published about a real Debian SDK for debuggers, scanners and lawyers. */
@Tag("slow")
@Timeout(value = 30, unit = TimeUnit.MINUTES)
class DebianEvidenceIT {
  @TempDir Path folder;

  @Test
  void glibcHasItsDebugInformationItsSourceAndItsFixes() throws Exception {
    try (PackagedService service =
        new PackagedService(folder).set("SDK_FACTORY_DEBUG_FILES", true)) {
      Api api = service.start();
      JsonNode sdk = api.awaitSdk(api.submit("{distro: debian-12, companions: [licenses]}"));
      String path = "sdks/" + sdk.get("id").asText();
      Cli.of(api, folder)
          .with("SDK_FACTORY_KEY", sdk.get("keyFingerprint").asText())
          .succeed("install", sdk.get("id").asText(), "--dir", folder.resolve("sdk"));
      Path libc = folder.resolve("sdk/sysroots/aarch64-linux-gnu/lib/aarch64-linux-gnu/libc.so.6");
      String route =
          "projects/default/debuginfod/buildid/" + Marks.read(libc).orElseThrow().buildId();

      await()
          .atMost(Duration.ofMinutes(5))
          .until(() -> api.get(route + "/executable").status() == 200);
      assertThat(api.download(route + "/executable", folder)).hasSameBinaryContentAs(libc);
      assertThat(
              Marks.read(api.download(route + "/debuginfo", folder)).orElseThrow().hasDebugInfo())
          .isTrue();
      assertThat(api.get(path + "/files/from-manifests.spdx.json").text())
          .contains("pkg:deb/debian/glibc@", "built package from: glibc ", "OPERATING_SYSTEM");
      assertThat(api.get(path + "/vulnerabilities?all=true").text()).contains("CVE-2024-2961");
      assertThat(api.get(path + "/licenses").json().at("/licenses/NOASSERTION").toString())
          .contains("\"libstdc++6\"");
      assertThat(sdk.get("files").findValuesAsText("role"))
          .contains("license-manifest", "license-texts");
    }
  }
}
