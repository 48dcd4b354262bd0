package io.sdkfactory.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** What replicas share: PostgreSQL and S3. */
public record SharedBackEnds(Postgres database, S3Server s3) implements AutoCloseable {
  public static SharedBackEnds start(Path folder) throws Exception {
    return new SharedBackEnds(new Postgres(), new S3Server(folder));
  }

  /** As properties below {@code sdk-factory}. */
  public Map<String, String> settings() {
    Map<String, String> settings = new HashMap<>(s3.settings());
    settings.putAll(
        Map.of(
            "database.url",
            database.url(),
            "database.user",
            "postgres",
            "signing.passphrase",
            "for the tests"));
    return settings;
  }

  public Map<String, String> environment() {
    Map<String, String> variables =
        new HashMap<>(Map.of("SDK_FACTORY_ACCESS_ADMIN_TOKEN", "0123456789abcdef".repeat(2)));
    settings()
        .forEach(
            (name, value) ->
                variables.put(
                    "SDK_FACTORY_" + name.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_"), value));
    return variables;
  }

  @Override
  public void close() throws IOException {
    s3.close();
    database.close();
  }
}
