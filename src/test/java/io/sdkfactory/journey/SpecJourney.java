package io.sdkfactory.journey;

import io.sdkfactory.testing.PackagedService;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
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
    PackagedService service =
        new PackagedService(folder)
            .set("SDK_FACTORY_DELTAS", true)
            .set("SDK_FACTORY_DEBUG_FILES", true);
    try (RealBuilds builds = RealBuilds.start(service, folder)) {
      Path spec = Path.of(System.getProperty("spec"));
      builds.use(builds.download(builds.sdkOf(BodyPublishers.ofFile(spec))));
    }
  }
}
