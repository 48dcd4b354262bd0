package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.PackagedService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A real SDK as an image, a feed and editors' files, used with Podman, cosign, apt and clangd. */
@Timeout(value = 30, unit = TimeUnit.MINUTES)
class DeliveryJourney {
  private static final String SPEC =
      "{distro: debian-12, companions: [container, package-feed], packages: {target: zlib1g-dev}}";

  @TempDir static Path folder;
  private static PackagedService service;
  private static Api api;
  private static JsonNode sdk;
  private static String key;

  @BeforeAll
  @Timeout(value = 30, unit = TimeUnit.MINUTES)
  static void buildOne() throws Exception {
    service = new PackagedService(folder);
    api = service.start();
    sdk = api.awaitSdk(api.submit(SPEC));
    key = sdk.get("keyFingerprint").asText();
    api.download("keys.gpg", folder);
    Files.move(api.download("keys/" + key + ".pem", folder), folder.resolve("key.pem"));
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  private static String run(String script, Object... arguments) throws Exception {
    List<Object> words = new ArrayList<>();
    words.addAll(
        List.of(
            "env",
            "TOKEN=" + api.token(),
            Path.of("src/test/resources/journey", script).toAbsolutePath()));
    words.addAll(List.of(arguments));
    return Command.succeed(folder, words.toArray());
  }

  private static List<JsonNode> layersOf(String id) {
    return api.get("/v2/default/sdk/manifests/" + id).json().get("layers").valueStream().toList();
  }

  private static long bytesOf(List<JsonNode> layers) {
    return layers.stream().mapToLong(layer -> layer.get("size").asLong()).sum();
  }

  @Test
  void anyUserCompilesInThePulledImageAndCosignAcceptsIt() throws Exception {
    assertThat(run("use-image", sdk.at("/container/reference").asText())).contains("It says 42.");

    assertThat(api.get("sdks/" + sdk.get("id").asText() + "/files/SHA256SUMS").text())
        .contains(sdk.at("/container/digest").asText().replace("sha256:", ""));
  }

  @Test
  void anSdkWithOneLibraryFewerGetsAnImageLaterThatSharesNearlyAll() {
    String plain = api.awaitSdk(api.submit("{distro: debian-12}")).get("id").asText();
    String build = api.post("sdks/" + plain + "/container", "").expect(202).get("id").asText();
    assertThat(api.awaitSdk(build).get("id").asText()).isEqualTo(plain);

    List<JsonNode> had = layersOf(plain);
    List<JsonNode> wanted = layersOf(sdk.get("id").asText());
    assertThat(bytesOf(wanted.stream().filter(layer -> !had.contains(layer)).toList()))
        .isPositive()
        .isLessThan(bytesOf(wanted) / 4);
  }

  @Test
  void aptTakesFromTheFeedAndRefusesAChangedPackage() throws Exception {
    assertThat(run("use-feed", sdk.get("packageFeed").asText(), "arm64", "zlib1g"))
        .contains("apt installed zlib1g.", "apt refused the changed package.");
  }

  @Test
  void cmakeAndClangdWorkFromTheFilesOfInit() throws Exception {
    Path project = Files.createDirectory(folder.resolve("project"));
    Cli.of(api, folder)
        .succeed(
            "init", sdk.get("id").asText(), "--key", key, "--dir", project, "--cmake", "--clangd");

    assertThat(run("use-editor-files", project, Path.of("containers/test/sample").toAbsolutePath()))
        .contains("ARM aarch64");
  }

  @Test
  void theStepsForTheImageOnItsPageEndInARunningProgram() throws Exception {
    String podmanAsDocker =
        """
        export REGISTRY_AUTH_FILE=$PWD/auth.json
        docker() {
          [ $1 = login ] || set -- run --network=none --ulimit=nofile=4096 --ulimit=nproc=4096 "${@:2}"
          podman $1 --tls-verify=false "${@:2}"
        }
        """;

    assertThat(
            new ShownSteps(api, folder)
                .follow("/sdks/" + sdk.get("id").asText(), "image", podmanAsDocker))
        .contains("Hello from the SDK");
  }
}
