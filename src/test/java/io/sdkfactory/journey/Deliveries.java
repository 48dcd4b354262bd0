package io.sdkfactory.journey;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.testing.Api;
import java.time.Duration;

/** Checks that the client installs the very tree that the stock installer does. */
final class Deliveries {
  private Deliveries() {}

  static String compare(Api api, JsonNode sdk, DownloadedSdk download) throws Exception {
    String id = sdk.get("id").asText();
    boolean isChunked =
        sdk.at("/spec/variables/SDK_ARCHIVE_TYPE").asText("tar.xz").equals("tar.xz");
    await()
        .atMost(Duration.ofMinutes(20))
        .pollInterval(Duration.ofSeconds(1))
        .until(
            () -> !isChunked || api.get("sdks/" + id + "/chunks/index.json.asc").status() == 200);
    try (DeveloperMachine machine = DeveloperMachine.besideTheService(download.folder())) {
      return machine.run(
          "SDK_FACTORY_URL=%s SDK_FACTORY_TOKEN=%s SDK_FACTORY_KEY=%s /journey/compare-deliveries /downloads/%s %s %s"
              .formatted(
                  api.root(),
                  api.token(),
                  sdk.get("keyFingerprint").asText(),
                  download.installerName(),
                  id,
                  isChunked));
    }
  }
}
