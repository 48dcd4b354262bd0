package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.client.LockFile;
import io.sdkfactory.core.Json;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.PackagedService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.commons.io.file.PathUtils;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A developer with a requester's token, in a project that follows a channel. */
abstract class DailyLoopChecks {
  private final PackagedService service;
  private final Api api;
  private final String base;
  @TempDir Path home;

  DailyLoopChecks(PackagedService service, Api api, String base) {
    this.service = service;
    this.api = api;
    this.base = base;
  }

  private Command shell(Api user, String script) throws Exception {
    return Command.run(
        home,
        "env",
        "PATH=" + service.home() + "/bin:" + System.getenv("PATH"),
        "SHELL=/bin/sh",
        "XDG_CACHE_HOME=" + home.resolve("cache"),
        "SDK_FACTORY_URL=" + api.root(),
        "SDK_FACTORY_TOKEN_FILE=" + Files.writeString(home.resolve("token"), user.token()),
        "SDK_FACTORY_KEY=" + api.get("keys").json().at("/items/0/fingerprint").asText(),
        "sh",
        "-ec",
        script);
  }

  private String succeed(Api user, String script) throws Exception {
    Command done = shell(user, script);
    assertThat(done.status()).as(done.output()).isZero();
    return done.output();
  }

  private long storedBytes() throws IOException {
    return PathUtils.sizeOfDirectory(service.data().resolve("blobs"));
  }

  @Test
  void aMissingHeaderIsAddedAndRemovedAgain() throws Exception {
    api.put("channels/daily", "{project: default}").expect(201);
    api.post("channels/daily/pin", "{sdkId: '%s'}".formatted(base)).expect(200);
    Awaitility.await()
        .atMost(Duration.ofMinutes(5))
        .until(() -> api.get("sdks/" + base + "/chunks/index.json.asc").status() == 200);
    Api user = api.as("requester", "default");
    Path lock = home.resolve(LockFile.NAME);
    Files.writeString(
        home.resolve("a.c"),
        "#include <yaml.h>\nint main() { return !yaml_get_version_string(); }");
    String compile = "$CC a.c -lyaml -o a";
    succeed(
        user,
        "mkdir .git; sdk-factory init --channel daily --cmake; sdk-factory init --channel daily --cmake --lock b.sdk-factory.lock");
    String plain = Files.readString(lock);
    Path baseFolder = Path.of(succeed(user, "sdk-factory install").strip()).getParent();

    Command misspelt = shell(user, "sdk-factory add libyalm-dev");
    assertThat(misspelt.status()).isEqualTo(4);
    assertThat(misspelt.output()).contains("libyaml-dev");
    assertThat(lock).hasContent(plain);
    assertThat(home.resolve("sdk-factory.yml")).doesNotExist();

    long stored = storedBytes();
    assertThat(
            succeed(
                user,
                "echo '%s; sdk-factory add yaml.h && %<s' | sdk-factory shell".formatted(compile)))
        .containsSubsequence(
            "yaml.h: No such file", "libyaml-dev has /usr/include/yaml.h", "libyaml-0-2");

    LockFile derived = LockFile.read(lock);
    assertThat(home.resolve("sdk-factory.yml"))
        .hasContent("from:\n  channel: daily\npackages:\n  target: [libyaml-dev]\n");
    assertThat(lock).content().contains("\"version\": 2", base);
    assertThat(storedBytes() - stored).isLessThan(2_000_000);
    Path folder = Path.of(succeed(user, "sdk-factory install --channel daily").strip()).getParent();
    String header = "sysroots/aarch64-linux-gnu/usr/include/stdio.h";
    assertThat(Files.isSameFile(folder.resolve(header), baseFolder.resolve(header))).isTrue();
    JsonNode presets = Json.MAPPER.readTree(home.resolve("CMakeUserPresets.json").toFile());
    assertThat(presets.at("/configurePresets/0").toString())
        .contains(folder.toString())
        .doesNotContain(baseFolder.toString());
    assertThat(presets.at("/configurePresets/1").toString())
        .contains("build-b", baseFolder.toString());
    succeed(user, "sdk-factory verify --installed " + folder + "; sdk-factory refresh --check");
    holdsWhatItClaims(api.get("sdks/" + derived.sdk()).json(), user, compile);

    assertThat(shell(user, "sdk-factory refresh --sdk " + base).output())
        .contains("would drop the added");
    succeed(user, "sdk-factory remove libyaml-dev");
    assertThat(LockFile.read(lock).sdk()).isEqualTo(base);
    succeed(user, "sed -i 's/\\[]/[libyaml-dev]/' sdk-factory.yml");
    assertThat(shell(user, "sdk-factory refresh --check").status()).isEqualTo(10);
    Files.writeString(lock, plain);
    assertThat(shell(user, "sdk-factory refresh --check").status()).isEqualTo(10);
    succeed(user, "sdk-factory refresh");
    assertThat(LockFile.read(lock)).isEqualTo(derived);
    assertThat(home.resolve("CMakeUserPresets.json")).content().contains(folder + ".kit/");
    succeed(user, "sdk-factory run -- sh -c '%s' && sdk-factory run -- ./a".formatted(compile));
  }

  @Test
  @Tag("slow")
  void aDerivedSdkIsBuiltAgainWholeAndHasTheSameFiles() {
    JsonNode sdk =
        api.awaitSdk(
            api.submit("{from: {sdk: '%s'}, packages: {target: [libfmt-dev]}}".formatted(base)));

    String id =
        api.post("sdks/" + sdk.get("id").asText() + "/reproduce", "")
            .expect(202)
            .get("id")
            .asText();

    assertThat(api.awaitEnd(id).findValuesAsText("verdict")).containsExactly("same-files");
    assertThat(api.log(id)).contains("Unpacking libc6 ");
  }

  private void holdsWhatItClaims(JsonNode sdk, Api user, String compile) throws Exception {
    DownloadedSdk download = DownloadedSdk.fetchAndVerify(api, sdk, home.resolve("download"));
    JsonNode statement = new Evidence(download, api).check();

    assertThat(statement.at("/predicate/buildDefinition/resolvedDependencies/0/uri").asText())
        .endsWith(base);
    assertThat(sdk.at("/tests/checks").findValuesAsText("result"))
        .hasSize(10)
        .containsOnly("passed");
    assertThat(download.folder().resolve("from-manifests.spdx.json"))
        .content()
        .contains("libyaml-dev", "libacme-dev");
    succeed(
        user,
        "sh download/%s -y -d alone; . alone/environment-setup-*; %s"
            .formatted(download.installerName(), compile));
  }
}
