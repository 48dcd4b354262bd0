package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.sun.security.auth.module.UnixSystem;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.PackagedService;
import io.sdkfactory.testing.Postgres;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * {@code bin/test --only deployment}: the Jib image, set up as compose.yaml says, builds an SDK.
 */
@Timeout(value = 30, unit = TimeUnit.MINUTES)
class ServiceImageDeployment {
  private static final long IMAGES_USER = 10001;

  @TempDir Path folder;

  @Test
  void buildsAnSdkAsAPlainUser() throws Exception {
    boolean rootless = new UnixSystem().getUid() != 0;
    String user =
        rootless
            ? new UnixSystem().getUid() + ":" + new UnixSystem().getGid()
            : IMAGES_USER + ":" + IMAGES_USER;
    Path data = Files.createDirectories(folder.resolve("data"));
    Path socket = Path.of(System.getenv("DOCKER_HOST").replace("unix://", ""));
    Command.succeed(folder, "chown", "-R", user, data, socket);
    JsonNode service =
        new YAMLMapper()
            .readTree(Path.of("containers/compose.yaml").toFile())
            .at("/services/service");
    UnaryOperator<String> fill =
        text ->
            text.replaceAll("\\$\\{DATA_DIR[:?]*}", data.toString())
                .replaceAll("\\$\\{PODMAN_SOCKET[:?]*}", socket.toString());
    int port = PackagedService.freePort();
    String name = "sdk-factory-test-" + port;
    try (Postgres database = new Postgres()) {
      List<String> run =
          new ArrayList<>(
              List.of(
                  "podman",
                  "run",
                  "--detach",
                  "--name=" + name,
                  "--user=" + user,
                  "--userns=" + (rootless ? "keep-id" : "host"),
                  "--network=host",
                  "--read-only",
                  "--cap-drop=all",
                  "--security-opt=no-new-privileges",
                  "--ulimit=nofile=16384:16384",
                  "--ulimit=nproc=8192:8192"));
      service
          .get("environment")
          .forEachEntry(
              (variable, value) -> run.add("--env=" + variable + "=" + fill.apply(value.asText())));
      service.get("volumes").forEach(volume -> run.add("--volume=" + fill.apply(volume.asText())));
      run.addAll(
          List.of(
              "--env=SDK_FACTORY_DATABASE_URL=" + database.url(),
              "--env=SDK_FACTORY_DATABASE_USER=postgres",
              "--env=QUARKUS_HTTP_PORT=" + port,
              service.get("image").asText()));
      Command.succeed(folder, run.toArray());
      Api anyone = new Api(URI.create("http://127.0.0.1:" + port), null);
      await()
          .atMost(Duration.ofMinutes(2))
          .ignoreExceptions()
          .until(() -> anyone.get("/q/health/ready").status() == 200);
      Api api = anyone.withToken(Files.readString(data.resolve("admin.token")).strip());

      JsonNode sdk = api.awaitSdk(api.submit("{distro: debian-12}"));

      assertThat(sdk.at("/tests/status").asText()).isEqualTo("passed");
      DownloadedSdk download = DownloadedSdk.fetchAndVerify(api, sdk, folder.resolve("downloads"));
      assertThat(Deliveries.compare(api, sdk, download)).contains("the same tree");
      assertThat(
              Command.succeed(
                  folder,
                  "podman",
                  "image",
                  "inspect",
                  "--format={{.Config.User}}",
                  service.get("image").asText()))
          .startsWith(IMAGES_USER + ":");
    } finally {
      System.out.println(Command.run(folder, "podman", "logs", "--tail=20", name).output());
      Command.run(folder, "podman", "rm", "--force", name);
    }
  }
}
