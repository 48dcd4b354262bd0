package io.sdkfactory.testing;

import io.quarkus.runtime.configuration.DurationConverter;
import io.quarkus.runtime.configuration.MemorySize;
import io.quarkus.runtime.configuration.MemorySizeConverter;
import io.sdkfactory.platform.DataFolder;
import io.sdkfactory.platform.settings.Rewrite;
import io.sdkfactory.platform.settings.Settings;
import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

public final class TestSettings {
  private TestSettings() {}

  /** The defaults, changed by assignments such as {@code sandbox.memory=64M}. */
  public static Settings with(String... assignments) {
    return in(Map.of(), assignments);
  }

  public static DataFolder dataFolder(Path root) throws IOException {
    return new DataFolder(with("data-dir=" + root));
  }

  public static Settings in(Map<String, String> environment, String... assignments) {
    SmallRyeConfigBuilder config =
        new SmallRyeConfigBuilder()
            .addDefaultInterceptors()
            .withSources(new EnvConfigSource(environment, 300))
            .withMapping(Settings.class)
            .withConverter(Duration.class, 200, new DurationConverter())
            .withConverter(MemorySize.class, 200, new MemorySizeConverter())
            .withDefaultValue("sdk-factory.home", Path.of("").toAbsolutePath().toString())
            .withDefaultValue("sdk-factory.data-dir", "target/unused")
            .withDefaultValue("sdk-factory.layer-index", "");
    Optional.ofNullable(System.getenv("SDK_FACTORY_SANDBOX_ENGINE"))
        .ifPresent(engine -> config.withDefaultValue("sdk-factory.sandbox.engine", engine));
    for (String assignment : assignments) {
      Rewrite pair = Rewrite.valueOf(assignment);
      config.withDefaultValue("sdk-factory." + pair.from(), pair.to());
    }
    return config.build().getConfigMapping(Settings.class);
  }
}
