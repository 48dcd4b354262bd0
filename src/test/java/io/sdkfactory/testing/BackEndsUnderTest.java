package io.sdkfactory.testing;

import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Puts the service's tests on PostgreSQL and S3, in the run of them that pom.xml marks so. */
@QuarkusTestResource(BackEndsUnderTest.class)
public class BackEndsUnderTest implements QuarkusTestResourceLifecycleManager {
  private SharedBackEnds shared;

  @Override
  public Map<String, String> start() {
    Map<String, String> settings = new HashMap<>();
    if (Boolean.getBoolean("shared-back-ends")) {
      try {
        shared =
            SharedBackEnds.start(
                Files.createTempDirectory(Path.of("target").toAbsolutePath(), "back-ends"));
      } catch (Exception e) {
        throw new IllegalStateException(e);
      }
      shared.settings().forEach((name, value) -> settings.put("sdk-factory." + name, value));
    }
    return settings;
  }

  @Override
  public void stop() {
    try {
      if (shared != null) {
        shared.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
