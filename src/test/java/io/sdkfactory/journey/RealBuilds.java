package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.PackagedService;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The packaged service with the environment's settings, and what a user does with its SDKs. */
record RealBuilds(PackagedService service, Api api, Path folder) implements AutoCloseable {

  static RealBuilds start(PackagedService service, Path folder) throws IOException {
    Optional.ofNullable(System.getenv("SDK_FACTORY_DATA_DIR"))
        .ifPresent(kept -> service.set("SDK_FACTORY_DATA_DIR", Path.of(kept).toAbsolutePath()));
    return new RealBuilds(service, service.start(), folder);
  }

  /** Prints the build's log as it comes, and gives its SDK. */
  JsonNode sdkOf(HttpRequest.BodyPublisher spec) {
    Api.Answer accepted = api.send("POST", "builds", spec);
    assertThat(accepted.status()).as(accepted.text()).isIn(200, 202);
    String id = accepted.json().get("id").asText();
    api.follow(id)
        .filter(line -> !line.matches("NOTE: (recipe|Running) .*"))
        .forEach(System.out::println);
    JsonNode sdk = api.awaitSdk(id);
    // Pinning a floating revision changes the configuration, which takes a second parse.
    // An eSDK under test parses for itself.
    assertThat(
            api.follow(id)
                .takeWhile(line -> !line.matches("==> \\S+ testing"))
                .filter(line -> line.matches("Parsing of .* \\(0 cached.*")))
        .hasSizeLessThanOrEqualTo(sdk.at("/lock/revisions").isEmpty() ? 1 : 2);
    assertThat(sdk.at("/tests/status").asText())
        .as("It cannot be installed here: %s", sdk.at("/tests/reason"))
        .isEqualTo("passed");
    return sdk;
  }

  DownloadedSdk download(JsonNode sdk) throws Exception {
    return DownloadedSdk.fetchAndVerify(api, sdk, Files.createTempDirectory(folder, "downloads"));
  }

  /** Checks its evidence, installs it in both ways, and builds and runs programs. */
  void use(DownloadedSdk download) throws Exception {
    JsonNode sdk = download.record();
    System.out.println("gpgv accepts each file, and rejects it with one bit changed.");
    new Evidence(download, api).check();
    System.out.println("cosign accepts its provenance, and the SPDX tools its SBOM.");
    Optional<Path> caches =
        Optional.of(service.data().resolve("caches/" + sdk.get("project").asText()))
            .filter(cache -> sdk.at("/spec/extensible/type").asText().equals("minimal"));
    try (DeveloperMachine machine = new DeveloperMachine(download.folder(), caches)) {
      System.out.println(
          machine.run(
              "/journey/use-sdk /downloads/%s %s %s"
                  .formatted(
                      download.installerName(),
                      sdk.get("kind").asText(),
                      sdk.at("/spec/extensible/updateChannel").asText())));
      System.out.println(machine.run("/journey/tamper-with-sdk"));
    }
    System.out.println(Deliveries.compare(api, sdk, download));
  }

  @Override
  public void close() {
    service.close();
  }
}
