package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.core.Json;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.GitRepository;
import io.sdkfactory.testing.LoopbackServer;
import io.sdkfactory.testing.NativeRoot;
import io.sdkfactory.testing.PackagedService;
import io.sdkfactory.testing.WebhookReceiver;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A vendor's library changes under a channel whose device has the first version. */
@Tag("slow")
@Timeout(value = 30, unit = TimeUnit.MINUTES)
class GatesIT {
  private static final String LIBRARY = "usr/lib/libacme.so.1";

  @TempDir Path folder;

  private void offer(SignedAptRepository repository, String version, String source)
      throws Exception {
    NativeRoot files = new NativeRoot(Files.createDirectory(folder.resolve(version)));
    files.library(LIBRARY, source, "-g");
    repository.offerOnly(version, "amd64", files.top());
  }

  @Test
  void theGatesHoldTheChannelAndASpecTakesTheDevicesVersion() throws Exception {
    Path web = Files.createDirectory(folder.resolve("web"));
    try (SignedAptRepository apt = new SignedAptRepository(folder.resolve("apt"));
        LoopbackServer git = new LoopbackServer(web);
        WebhookReceiver receiver = new WebhookReceiver();
        PackagedService service =
            new PackagedService(folder)
                .set("SDK_FACTORY_CHANNELS_ALLOWED_WEBHOOK_URLS", receiver.url())
                .set("SDK_FACTORY_SANDBOX_HOST_PORTS", apt.port() + "," + git.port())) {
      Api api = service.start();
      Cli cli =
          Cli.of(api, folder)
              .with("SDK_FACTORY_KEY", api.get("keys").json().at("/items/0/fingerprint").asText());
      apt.exportNewKey("acme", folder.resolve("acme.asc"));
      offer(apt, "1.0", "int old(int a){} int kept(int a){}");
      NativeRoot device = NativeRoot.in(folder.resolve("device"));
      Files.copy(folder.resolve("1.0/" + LIBRARY), device.top().resolve(LIBRARY));
      device.install("libacme-dev", "1.0", LIBRARY);
      cli.succeed("devices", "add", "board", "--root", device.top());

      String url = "http://localhost:" + apt.port();
      cli.succeed("project", "default", "--apt-repository", url);
      ObjectNode spec =
          Json.object(
              "distro",
              "debian-12",
              "machine",
              "amd64",
              "packages",
              Map.of("target", "libacme-dev"),
              "repositories",
              List.of(
                  Map.of(
                      "url",
                      url,
                      "suite",
                      "./",
                      "key",
                      Files.readString(folder.resolve("acme.asc")))));
      String commit =
          GitRepository.create(folder, web, "app").commit("a.c", "int main(){ return CALL(); }");
      String run =
          """
          test ! -e /run/access/netrc && test ! -e /cache
          if git ls-remote origin; then exit 1; fi
          call=$(grep -q 1.0 $SDKTARGETSYSROOT/usr/include/acme.h && echo old || echo young)
          $CC -w -DCALL=$call a.c -l:libacme.so.1 -o app
          """;
      Object gates =
          Map.of(
              "abi",
              true,
              "devices",
              "board",
              "canaries",
              List.of(Map.of("url", "http://localhost:" + git.port() + "/app.git", "run", run)));
      api.put(
              "channels/gated",
              Json.object("spec", spec, "gates", gates, "notify", receiver.url()).toString())
          .expect(201);
      cli.succeed("channels", "trigger", "gated", "--wait");
      String first = api.get("channels/gated").json().get("sdkId").asText();
      assertThat(cli.succeed("channels", "verdict", "gated"))
          .contains(commit)
          .doesNotContain("Failed");

      offer(apt, "2.0", "int young(){} int kept(double a){}");
      assertThat(cli.expect(4, "channels", "trigger", "gated", "--wait").err())
          .contains(
              "libacme.so.1 no longer has old.",
              "changed the types of: function int kept(int)",
              "app needs the symbol young, which libacme.so.1 of libacme-dev 1.0 lacks. It was built against libacme-dev 2.0.");
      JsonNode held = api.get("channels/gated").json();
      assertThat(held.get("sdkId").asText()).isEqualTo(first);
      await().until(() -> receiver.received.toString().contains("channel.held"));
      assertThat(cli.succeed("diff", first, held.at("/candidate/sdkId").asText()))
          .containsSubsequence(
              "GLIBC_2.36",
              "Symbols removed",
              "libacme.so.1: old",
              "Symbols added",
              "libacme.so.1: young");

      // The repository has dropped that version, and the cache has not.
      assertThat(
              api.awaitSdk(api.submit(spec.put("device", "board").toString())).at("/lock/packages"))
          .filteredOn(one -> one.get("name").asText().equals("libacme-dev"))
          .extracting(one -> one.get("version").asText())
          .containsExactly("1.0");
      JsonNode planted =
          api.failureOf(
              "{distro: debian-12, machine: amd64, packages: {target: [libacme-dev=1.0]}}");
      assertThat(planted.get("message").asText()).contains("libacme-dev");
    }
  }
}
