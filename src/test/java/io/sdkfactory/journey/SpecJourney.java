package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.PackagedService;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code bin/test --spec FILE}: any spec, from its request to a program that runs. */
@Timeout(value = 2, unit = TimeUnit.DAYS)
class SpecJourney {
  @TempDir Path folder;

  @Test
  void requestDownloadVerifyInstallAndCompile() throws Exception {
    try (PackagedService service = new PackagedService(folder)) {
      Optional.ofNullable(System.getenv("SDK_FACTORY_DATA_DIR"))
          .ifPresent(kept -> service.set("SDK_FACTORY_DATA_DIR", Path.of(kept).toAbsolutePath()));
      Api api = service.set("SDK_FACTORY_DELTAS", true).start();

      Api.Answer accepted =
          api.send(
              "POST",
              "builds",
              HttpRequest.BodyPublishers.ofFile(Path.of(System.getProperty("spec"))));
      assertThat(accepted.status()).as(accepted.text()).isIn(200, 202);
      String id = accepted.json().get("id").asText();
      api.follow(id).filter(line -> !line.startsWith("NOTE: recipe ")).forEach(System.out::println);
      JsonNode sdk = api.awaitSdk(id);
      // Pinning a floating revision changes the configuration, which takes a second parse.
      assertThat(api.follow(id).filter(line -> line.matches("Parsing of .* \\(0 cached.*")))
          .hasSizeLessThanOrEqualTo(sdk.at("/lock/revisions").isEmpty() ? 1 : 2);
      DownloadedSdk download = DownloadedSdk.fetchAndVerify(api, sdk, folder.resolve("downloads"));
      System.out.println("gpgv accepts each file, and rejects it with one bit changed.");

      new Evidence(download, api).check();
      System.out.println("cosign accepts its provenance, and the SPDX tools its SBOM.");
      assertThat(sdk.at("/tests/status").asText())
          .as("It cannot be installed here: %s", sdk.at("/tests/reason"))
          .isEqualTo("passed");
      Optional<Path> sstate =
          Optional.of(service.data().resolve("caches/" + sdk.get("project").asText() + "/sstate"))
              .filter(cache -> sdk.at("/spec/extensible/type").asText().equals("minimal"));
      try (DeveloperMachine machine = new DeveloperMachine(download.folder(), sstate)) {
        System.out.println(
            machine.run(
                "/journey/use-sdk /downloads/"
                    + download.installerName()
                    + " "
                    + sdk.get("kind").asText()
                    + " "
                    + sdk.at("/spec/extensible/updateChannel").asText()));
        System.out.println(machine.run("/journey/tamper-with-sdk"));
      }
      System.out.println(Deliveries.compare(api, sdk, download));
    }
  }
}
