package io.sdkfactory.journey;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.testing.Api;
import java.time.Duration;

/** Checks that an SDK's chunks install the very tree that its stock installer does. */
final class Deliveries {
  private Deliveries() {}

  static String compare(Api api, JsonNode sdk, DownloadedSdk download) throws Exception {
    String id = sdk.get("id").asText();
    await()
        .atMost(Duration.ofMinutes(20))
        .pollInterval(Duration.ofSeconds(1))
        .until(() -> api.get("sdks/" + id + "/chunks/index.json.asc").status() == 200);
    try (DeveloperMachine machine = DeveloperMachine.besideTheService(download.folder())) {
      return machine.run(
          "SDK_FACTORY_URL=%s SDK_FACTORY_TOKEN=%s SDK_FACTORY_KEY=%s /journey/compare-deliveries /downloads/%s %s"
              .formatted(
                  api.root(),
                  api.token(),
                  sdk.get("keyFingerprint").asText(),
                  download.installerName(),
                  id));
    }
  }
}
