package io.sdkfactory.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The distribution archive, unpacked outside the checkout and started by its launcher. */
public final class PackagedService implements AutoCloseable {
  private final Path folder;
  private final Map<String, String> environment = new HashMap<>();
  private final int port;
  private Process process;

  public PackagedService(Path folder) throws IOException, InterruptedException {
    this.folder = folder;
    Command.succeed(
        Files.createDirectories(home()),
        "tar",
        "--strip-components=1",
        "-xf",
        System.getProperty("distribution"));
    port = freePort();
    set("QUARKUS_HTTP_PORT", port);
    // It takes as long as a small build, so only the tests that look at it turn it on.
    set("SDK_FACTORY_DELTAS", false);
    set("SDK_FACTORY_DEBUG_FILES", false);
    set("SDK_FACTORY_LAYER_INDEX", System.getenv().getOrDefault("SDK_FACTORY_LAYER_INDEX", ""));
    set("SDK_FACTORY_DATA_DIR", folder.resolve("data"));
  }

  /** Making its own key would double the time of its first start. */
  public PackagedService withReadyKey() throws Exception {
    try (Gpg gpg = Gpg.in(folder)) {
      gpg.newKey("Test", "rsa2048", "sign");
      Path key = Files.write(folder.resolve("ready.key"), gpg.run("--export-secret-keys"));
      return set("SDK_FACTORY_SIGNING_KEY_FILE", key);
    }
  }

  public static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  public PackagedService set(String variable, Object value) {
    environment.put(variable, value.toString());
    return this;
  }

  /** Puts {@code scripted/step} in the place of every Yocto step. */
  public PackagedService withScriptedSteps() throws IOException {
    // With no real work to do, most of its time would go on optimising its start.
    set("JAVA_OPTS", "-Xmx512m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    for (String step : List.of("checkout", "parse", "fetch", "build")) {
      Files.copy(
          Path.of("src/test/resources/scripted/step"),
          home().resolve("containers/yocto/" + step),
          StandardCopyOption.REPLACE_EXISTING);
    }
    return this;
  }

  /** Also for the test step, which then passes anything. */
  public PackagedService withScriptedChecks() throws IOException {
    Files.copy(
        Path.of("src/test/resources/scripted/run-checks"),
        home().resolve("containers/test/run-checks"),
        StandardCopyOption.REPLACE_EXISTING);
    return withScriptedSteps();
  }

  public PackagedService setAll(Map<String, String> variables) {
    environment.putAll(variables);
    return this;
  }

  /** Runs the launcher to its end, with the service's settings. */
  public Command command(Object... words) throws IOException, InterruptedException {
    Stream<String> settings = environment.entrySet().stream().map(Object::toString);
    return Command.run(
        folder,
        Stream.of(
                Stream.of("env"),
                settings,
                Stream.of(home().resolve("bin/sdk-factory")),
                Stream.of(words))
            .flatMap(part -> part)
            .toArray());
  }

  public void signal(String name) throws IOException, InterruptedException {
    Command.succeed(folder, "sh", "-c", "kill -" + name + " " + process.pid());
  }

  public Api restart() throws IOException {
    close();
    return start();
  }

  public int port() {
    return port;
  }

  public Path home() {
    return folder.resolve("installation");
  }

  public Path data() {
    return Path.of(environment.get("SDK_FACTORY_DATA_DIR"));
  }

  public String log() throws IOException {
    return Files.readString(folder.resolve("service.log"));
  }

  public Api start() throws IOException {
    ProcessBuilder launcher =
        new ProcessBuilder(home().resolve("bin/sdk-factory").toString(), "serve")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(
                ProcessBuilder.Redirect.appendTo(folder.resolve("service.log").toFile()));
    launcher.environment().putAll(environment);
    process = launcher.start();
    Api api = new Api(URI.create("http://127.0.0.1:" + port), null);
    await()
        .atMost(Duration.ofMinutes(2))
        .ignoreException(UncheckedIOException.class)
        .until(() -> !process.isAlive() || api.get("/q/health/live").status() == 200);
    assertThat(process.isAlive()).as(log()).isTrue();
    String given = environment.get("SDK_FACTORY_ACCESS_ADMIN_TOKEN");
    return api.withToken(
        given != null ? given : Files.readString(data().resolve("admin.token")).strip());
  }

  /** As a power cut would. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    if (process != null) {
      process.destroy();
      process.onExit().join();
    }
  }
}
