package io.sdkfactory.http.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.artifact.image.MadeUpImages;
import io.sdkfactory.catalogue.retention.References;
import io.sdkfactory.core.Digest;
import io.sdkfactory.platform.signing.Keys;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** OCI's distribution API, as its specification has it. */
@QuarkusTest
class RegistryTest {
  @Inject Shelf shelf;
  @Inject MadeUpImages images;
  @Inject References references;
  @Inject Keys keys;

  private final String project = Shelf.newProject();
  private final String repository = "/v2/" + project + "/sdk/";
  private Api api;
  private Sdk sdk;
  private String digest;

  @BeforeEach
  void publishOne() throws Exception {
    api = shelf.api();
    sdk = publish();
    digest = images.attachTo(sdk);
  }

  private Sdk publish() throws Exception {
    return shelf.publishInstallable("{distro: poky, project: " + project + "}", "true");
  }

  private static String codeOf(Api.Answer answer, int status) {
    return answer.expect(status).at("/errors/0/code").asText();
  }

  private String layer() {
    return "blobs/sha256:" + Digest.of(sdk.id());
  }

  private List<String> everyWayToIt() {
    return List.of(
        "manifests/" + sdk.id(),
        "manifests/" + digest,
        "manifests/" + digest.replace(':', '-') + ".sig",
        layer());
  }

  @Test
  void servesManifestsAndBlobsUnderTheirDigests() {
    Api reader = api.as("reader", project);
    Api.Answer head =
        reader.send(
            "HEAD", repository + "manifests/" + sdk.id(), HttpRequest.BodyPublishers.noBody());
    Api.Answer manifest = reader.get(repository + "manifests/" + digest);

    assertThat(head.header("Docker-Content-Digest")).isEqualTo(digest);
    assertThat(head.header("Content-Length")).isEqualTo("" + manifest.text().length());
    assertThat(manifest.header("Content-Type"))
        .isEqualTo("application/vnd.oci.image.manifest.v1+json");
    assertThat("sha256:" + Digest.of(manifest.text())).isEqualTo(digest);
    assertThat(reader.get(repository + layer()).text()).isEqualTo(sdk.id());
    assertThat(reader.get(repository + layer(), "Range", "bytes=1-").status()).isEqualTo(206);
    assertThat(codeOf(reader.get(repository + "manifests/latest"), 404))
        .isEqualTo("MANIFEST_UNKNOWN");
    assertThat(
            codeOf(
                reader.get(repository + "blobs/sha256:" + sdk.installer().content().digest()), 404))
        .isEqualTo("BLOB_UNKNOWN");
    assertThat(api.get("sdks/" + sdk.id()).json().at("/container/digest").asText())
        .isEqualTo(digest);
    assertThat(references.ownersOf(Digest.of(sdk.id()))).containsExactly(sdk.id());
  }

  @Test
  void anotherProjectsTokenGetsNothingByNameOrByDigest() {
    String other = Shelf.newProject();
    Api outsider = api.as("admin", other);

    assertThat(everyWayToIt())
        .allSatisfy(
            path -> {
              assertThat(api.get(repository + path).status()).isEqualTo(200);
              assertThat(codeOf(outsider.get(repository + path), 404)).isEqualTo("NAME_UNKNOWN");
              assertThat(outsider.get("/v2/" + other + "/sdk/" + path).status()).isEqualTo(404);
              assertThat(codeOf(api.withToken(null).get(repository + path), 401))
                  .isEqualTo("UNAUTHORIZED");
            });
  }

  @Test
  void anEngineSignsInWithATokenOrAsNobody() {
    Api anyone = api.withToken(null);
    String password = Base64.getEncoder().encodeToString(("u:" + api.token()).getBytes(UTF_8));

    assertThat(anyone.get("/v2/").header("WWW-Authenticate"))
        .startsWith("Bearer realm=\"" + api.root().resolve("/v2/token") + "\"");
    String token =
        anyone.get("/v2/token", "Authorization", "Basic " + password).json().get("token").asText();
    assertThat(api.withToken(token).get("/v2/").status()).isEqualTo(200);
    assertThat(api.withToken("sdkf_wrong").get("/v2/token").status()).isEqualTo(401);

    Api nobody = api.withToken(anyone.get("/v2/token?scope=a").json().get("token").asText());
    assertThat(nobody.get(repository + layer()).status()).isEqualTo(401);
    api.put("projects/" + project, "{anonymousRead: true}").expect(200);
    try {
      assertThat(nobody.get(repository + layer()).status()).isEqualTo(200);
    } finally {
      api.put("projects/" + project, "{anonymousRead: false}").expect(200);
    }
  }

  @Test
  void aPushIsRefused() {
    assertThat(codeOf(api.post(repository + "blobs/uploads/", ""), 405)).isEqualTo("UNSUPPORTED");
    assertThat(codeOf(api.put(repository + "manifests/x", "{}"), 405)).isEqualTo("UNSUPPORTED");
    assertThat(codeOf(api.delete(repository + layer()), 405)).isEqualTo("UNSUPPORTED");
  }

  @Test
  void aChannelsTagPointerAndLockFileMoveWithIt(@TempDir Path home) throws Exception {
    Sdk next = publish();
    String nextDigest = images.attachTo(next);
    String latest = "/v2/%s/%<s/manifests/latest".formatted(project);
    Cli cli = Cli.of(api, home).with("SDK_FACTORY_KEY", keys.newest());
    api.put("channels/" + project, "{project: " + project + "}").expect(201);

    api.post("channels/" + project + "/pin", "{sdkId: " + sdk.id() + "}").expect(200);
    assertThat(api.get(latest).header("Docker-Content-Digest")).isEqualTo(digest);
    cli.succeed("init", "--channel", project, "--dir", home, "--devcontainer");
    Path devContainer = home.resolve(".devcontainer/devcontainer.json");
    assertThat(devContainer).content().contains("/" + project + "/sdk@" + digest);

    api.post("channels/" + project + "/pin", "{sdkId: " + next.id() + "}").expect(200);
    assertThat(api.get(latest).header("Docker-Content-Digest")).isEqualTo(nextDigest);
    Path lock = home.resolve("sdk-factory.lock");
    cli.succeed("refresh", "--lock", lock);
    assertThat(lock).content().contains("\"image\": \"" + nextDigest);

    String before = Files.readString(devContainer);
    assertThat(cli.succeed("init", "--dir", home, "--devcontainer")).doesNotContain("Wrote");
    assertThat(devContainer).hasContent(before);
    assertThat(cli.expect(2, "init", sdk.id(), "--dir", home).err())
        .contains("names an SDK already");
    cli.succeed("refresh", "--sdk", sdk.id(), "--lock", lock);
    assertThat(lock).content().contains("\"image\": \"" + digest);
  }

  @Test
  void tagsComeInPagesAndAWithdrawnSdkHasNone() throws Exception {
    Sdk next = publish();
    images.attachTo(next);
    Api.Answer first = api.get(repository + "tags/list?n=1");
    JsonNode second = api.get(first.header("Link").replaceAll("^<|>.*", "")).json();
    assertThat(List.of(first.json().at("/tags/0").asText(), second.at("/tags/0").asText()))
        .isSorted()
        .containsExactlyInAnyOrder(sdk.id(), next.id());

    api.post("sdks/" + sdk.id() + "/withdraw", "{reason: unsafe}").expect(200);

    assertThat(api.get(repository + "tags/list").json().get("tags")).hasSize(1);
    assertThat(everyWayToIt()).allMatch(path -> api.get(repository + path).status() == 404);
  }

  @Test
  void onlySomeSdksCanHaveAnImage() throws Exception {
    String esdk = "{distro: poky, kind: extensible, project: " + project;

    assertThat(api.post("sdks/" + sdk.id() + "/container", "").expect(200).get("sdkId").asText())
        .isEqualTo(sdk.id());
    assertThat(api.post("sdks/" + shelf.publish(esdk + "}", true) + "/container", "").expect(409))
        .asString()
        .contains("only standard and toolchain");
    assertThat(
            api.post("builds", esdk + ", companions: container}")
                .expect(400)
                .at("/errors/0/field")
                .asText())
        .isEqualTo("companions");
  }
}
