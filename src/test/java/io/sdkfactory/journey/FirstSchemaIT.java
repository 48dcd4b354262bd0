package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.PackagedService;
import io.sdkfactory.testing.SharedBackEnds;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Data folders that earlier releases wrote: upgraded, backed up, restored, and moved. */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class FirstSchemaIT {
  @TempDir Path folder;
  private Path fixture;

  /** Every field of that release's answers is still there, and the same. */
  private static void assertHolds(JsonNode now, JsonNode then, String path) {
    if (then.isObject()) {
      then.forEachEntry((name, value) -> assertHolds(now.path(name), value, path + "." + name));
    } else if (then.isArray()) {
      assertThat(now.size()).as(path).isEqualTo(then.size());
      for (int i = 0; i < then.size(); i++) {
        assertHolds(now.get(i), then.get(i), path + "[" + i + "]");
      }
    } else if (path.matches("channels/\\w+\\.sequence")) {
      // A restore takes it past the moves that the backup may lack.
      assertThat(now.asLong()).as(path).isGreaterThanOrEqualTo(then.asLong());
    } else {
      assertThat(now).as(path).isEqualTo(then);
    }
  }

  private void assertWhole(Api api) throws Exception {
    JsonNode recorded = new ObjectMapper().readTree(fixture.resolve("answers.json").toFile());
    for (Map.Entry<String, JsonNode> answer : recorded.properties()) {
      Api.Answer now = api.get(answer.getKey());
      assertHolds(
          answer.getValue().isTextual() ? TextNode.valueOf(now.text()) : now.expect(200),
          answer.getValue(),
          answer.getKey());
    }
    String sdk = recorded.at("/sdks/items/0/id").asText();
    Path downloads = Files.createTempDirectory(folder, "downloads");
    Cli.of(api, downloads)
        .succeed(
            "download",
            sdk,
            "--all",
            "--dir",
            downloads,
            "--key",
            recorded.at("/keys/items/0/fingerprint").asText());
    assertThat(api.get("/q/health/ready").status()).isEqualTo(200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"first-schema", "format-1", "format-2"})
  void eachFormatOpensWhole(String release) throws Exception {
    fixture = Path.of("src/test/resources", release).toAbsolutePath();
    try (PackagedService service = new PackagedService(folder).withScriptedChecks()) {
      unpackInto(service.data());
      assertWhole(service.set("SDK_FACTORY_PUBLIC_URL", "https://sdk.example.org").start());
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"first-schema", "format-1", "format-2"})
  void opensWholeWhereverItIsTaken(String release) throws Exception {
    fixture = Path.of("src/test/resources", release).toAbsolutePath();
    try (PackagedService service =
            new PackagedService(folder)
                .withScriptedChecks()
                .set("SDK_FACTORY_PUBLIC_URL", "https://sdk.example.org");
        SharedBackEnds shared = SharedBackEnds.start(folder)) {
      unpackInto(service.data());
      Api api = service.start();
      assertWhole(api);
      Path deb =
          Files.createDirectories(service.data().resolve("caches/default/trusted/debs"))
              .resolve("a.deb");
      Files.createFile(deb);
      assertThat(service.command("backup", "backup.tar"))
          .satisfies(backup -> assertThat(backup.status()).as(backup.output()).isZero());
      service.close();

      assertThat(service.command("restore", "backup.tar").output())
          .contains("holds a database already");
      assertThat(
              service
                  .set("SDK_FACTORY_DATA_DIR", folder.resolve("restored"))
                  .command("restore", "backup.tar")
                  .status())
          .isZero();

      assertThat(service.data().resolve("caches/default/trusted/debs/a.deb")).exists();
      service
          .setAll(shared.environment())
          .set("SDK_FACTORY_ACCESS_ADMIN_TOKEN", api.token())
          .set("SDK_FACTORY_S3_REDIRECT", true);
      assertThat(service.command("move"))
          .satisfies(move -> assertThat(move.status()).as(move.output()).isZero());
      service.set("SDK_FACTORY_DATA_DIR", folder.resolve("empty")).start();
      assertWhole(api);

      JsonNode next =
          api.awaitSdk(api.submit("{distro: poky, image: tiny, packages: {target: [next]}}"));
      assertThat(next.get("keyFingerprint"))
          .isEqualTo(api.get("keys").json().at("/items/0/fingerprint"));
      assertThat(
              api.get(next.at("/files/0/url").asText().replace("https://sdk.example.org", ""))
                  .status())
          .isEqualTo(307);
    }
  }

  private void unpackInto(Path data) throws Exception {
    Command.succeed(
        Files.createDirectory(data),
        "tar",
        "--no-same-owner",
        "-xf",
        fixture.resolve("data.tar.xz"));
  }

  @Test
  @Tag("slow")
  void aLostOrOlderDatabaseStopsTheStartAndCostsNoFile() throws Exception {
    fixture = Path.of("src/test/resources/format-2").toAbsolutePath();
    try (PackagedService service = new PackagedService(folder).withScriptedChecks()) {
      Path data = service.data();
      unpackInto(data);
      Command.succeed(data, "mv", "database", "older");
      assertThat(service.command("serve").output()).contains("The database does not know the key");

      Command.succeed(data, "sh", "-c", "rm -r database; cp -r older database");
      Api api = service.start();
      api.awaitSdk(api.submit("{distro: poky, image: tiny, packages: {target: [next]}}"));
      String pin = "{sdkId: " + api.get("sdks").json().at("/items/0/id").asText() + "}";
      long seen = api.post("channels/stable/pin", pin).expect(200).get("sequence").asLong();
      service.close();
      String files =
          Command.succeed(data, "sh", "-c", "rm -r database; mv older database; find blobs | sort");
      assertThat(service.command("serve").output())
          .contains("older than the store", "SDK_FACTORY_RESTORED");

      service.set("SDK_FACTORY_RESTORED", true).start();
      api.post("retention", "").expect(200);
      assertThat(api.get("channels/stable").json().get("sequence").asLong()).isGreaterThan(seen);
      assertThat(Command.succeed(data, "sh", "-c", "find blobs | sort")).isEqualTo(files);
    }
  }
}
