package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.core.installer.FileListing;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.PackagedService;
import io.sdkfactory.testing.Shelf;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Base64;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two packaged installations with their own keys, and scripted steps that differ by a comment. */
class ReproductionIT {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir static Path folder;
  private static PackagedService first;
  private static PackagedService second;
  private static Api api;
  private static Api other;

  @TempDir Path home;
  private Cli cli;

  @BeforeAll
  static void start() throws Exception {
    first = new PackagedService(folder.resolve("first")).withScriptedChecks().withReadyKey();
    api = first.start();
    second = new PackagedService(folder.resolve("second")).withScriptedChecks().withReadyKey();
    Files.writeString(
        second.home().resolve("containers/yocto/fetch"), "# another\n", StandardOpenOption.APPEND);
    other = second.start();
  }

  @AfterAll
  static void stop() {
    first.close();
    second.close();
  }

  @BeforeEach
  void trustTheFirst() {
    cli = Cli.of(api, home).with("SDK_FACTORY_KEY", keyOf(api));
  }

  private static String keyOf(Api service) {
    return service.get("keys").json().at("/items/0/fingerprint").asText();
  }

  private static JsonNode sdkOf(String image) {
    return api.awaitSdk(
        api.submit("{distro: poky, image: %s, project: %s}".formatted(image, Shelf.newProject())));
  }

  private JsonNode rebuildOnTheSecond(String sdk, int status) throws Exception {
    Path token = second.data().resolve("admin.token");
    return cli.expect(
            status, "reproduce", sdk, "--on", other.root(), "--on-token-file", token, "--json")
        .json();
  }

  @Test
  void aRebuildStartsFromNothingAndLeavesOnlyAStatement() throws Exception {
    JsonNode sdk = sdkOf("timestamped");
    String id = sdk.get("id").asText();

    String build = api.post("sdks/" + id + "/reproduce", "").expect(202).get("id").asText();

    assertThat(api.awaitEnd(build).at("/reproduction/verdict").asText()).isEqualTo("same-files");
    assertThat(api.log(build)).contains("0 cached objects", "unset SSTATE_MIRRORS");
    JsonNode listed = api.get("sdks?project=" + sdk.get("project").asText()).json().get("items");
    assertThat(listed).hasSize(1);
    assertThat(listed.at("/0/reproductions/0/keyFingerprint").asText()).isEqualTo(keyOf(api));
    assertThat(listed.at("/0/files")).isEqualTo(sdk.get("files"));

    JsonNode envelope = api.get("sdks/" + id + "/reproductions/" + build).json().get("envelope");
    Files.writeString(home.resolve("envelope.json"), envelope.toString());
    Command.succeed(
        home,
        "cosign",
        "verify-blob-attestation",
        "--insecure-ignore-tlog",
        "--offline",
        "--key",
        api.download("keys/" + keyOf(api) + ".pem", home),
        "--type",
        "urn:sdk-factory:reproduction:v1",
        "--signature",
        "envelope.json",
        api.download("sdks/" + id + "/installer", home));
  }

  @Test
  void theClientCanRequireTheSecondInstallationsWord() throws Exception {
    String id = sdkOf("timestamped").get("id").asText();
    Path lock = home.resolve("lock");
    cli.succeed("refresh", "--sdk", id, "--lock", lock);
    Object[] download = {"download", "--lock", lock, "--dir", home, "--rebuilt-by", keyOf(other)};
    cli.succeed("reproduce", id, "--wait");
    assertThat(cli.expect(3, download).err()).contains("No statement shows", "is not pinned");

    JsonNode verdict = rebuildOnTheSecond(id, 0);

    assertThat(verdict.get("verdict").asText()).isEqualTo("same-files");
    assertThat(verdict.get("changedInputs")).hasToString("[\"scripts\"]");
    assertThat(other.get("sdks").json().get("items")).isEmpty();
    String honest = Files.readString(lock);
    Files.writeString(lock, honest.replaceFirst("(specDigest\": \")\\w+", "$1" + "0".repeat(64)));
    assertThat(cli.expect(3, download).err()).contains("not the lock file's spec");
    Files.writeString(lock, honest);
    assertThat(cli.expect(0, download).err()).contains(keyOf(other) + " has built it again");
    assertThat(cli.succeed("show", id))
        .contains("Rebuilt by another installation's " + keyOf(other));

    String route = "sdks/" + id + "/reproductions";
    String theirs = route + "/" + verdict.get("id").asText();
    assertThat(api.post(route, api.get(theirs).text()).expect(200)).isEqualTo(verdict);
    assertThat(api.delete(theirs).expect(200).get("items")).hasSize(1);
  }

  @Test
  void theTimeInAHeaderIsNamed() throws Exception {
    String id = sdkOf("time-in-header").get("id").asText();

    JsonNode verdict = rebuildOnTheSecond(id, 11);

    assertThat(verdict.get("differingFiles"))
        .hasToString("[{\"path\":\"built.h\",\"change\":\"changed\"}]");
    assertThat(cli.with("SDK_FACTORY_REBUILT_BY", keyOf(other)).expect(3, "install", id).err())
        .contains("Its verdict is 'different'");
  }

  @Test
  void aFalseListOfFilesOrAChangedStatementProvesNothing() throws Exception {
    JsonNode sdk = sdkOf("tainted-by-its-cache");
    String id = sdk.get("id").asText();
    String route = "sdks/" + id + "/reproductions";
    String healthy = sdkOf("timestamped").get("id").asText();
    ObjectNode request = JSON.createObjectNode();
    ObjectNode claim = request.putObject("sdk").put("installerName", "sdk.sh");
    claim.set("sha256", sdk.at("/files/0/sha256"));
    claim.set("spec", sdk.get("spec").<ObjectNode>deepCopy().set("lock", sdk.get("lock")));
    try (InputStream installer =
        Files.newInputStream(api.download("sdks/" + healthy + "/installer", home))) {
      request.put("files", FileListing.of(installer, 1 << 20, () -> {}).compressed());
    }
    String build = other.post("builds/rebuild", request.toString()).expect(202).get("id").asText();
    assertThat(other.awaitEnd(build).at("/reproduction/verdict").asText()).isEqualTo("same-files");
    JsonNode signed = other.get("builds/" + build + "/reproduction").expect(200);

    assertThat(api.post(route, signed.toString()).expect(400))
        .asString()
        .contains("its rebuild is 'different'");
    assertThat(api.post("sdks/" + healthy + "/reproductions", signed.toString()).expect(400))
        .asString()
        .contains("not this SDK's");
    signed
        .withObjectProperty("envelope")
        .put("payload", Base64.getEncoder().encodeToString(new byte[2]));
    assertThat(api.post(route, signed.toString()).expect(400)).asString().contains("not the one");
  }
}
