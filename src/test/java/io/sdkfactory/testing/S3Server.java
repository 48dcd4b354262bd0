package io.sdkfactory.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;

/** s3proxy, with one bucket, behind a relay that a test can make fail. */
public final class S3Server implements AutoCloseable {
  private final Process process;
  public final FlakyRelay relay;

  public S3Server(Path folder) throws Exception {
    int port = PackagedService.freePort();
    Path store = Files.createDirectories(folder.resolve("s3/sdks")).getParent();
    String settings =
        """
        s3proxy.endpoint=http://127.0.0.1:%d
        s3proxy.authorization=aws-v2-or-v4
        s3proxy.identity=tests
        s3proxy.credential=secret
        jclouds.provider=filesystem-nio2
        jclouds.identity=unused
        jclouds.credential=unused
        jclouds.filesystem.basedir=%s
        """;
    Path file = Files.writeString(folder.resolve("s3proxy.conf"), settings.formatted(port, store));
    Path log = folder.resolve("s3proxy.log");
    process =
        new ProcessBuilder(
                "java",
                "-XX:TieredStopAtLevel=1",
                "-jar",
                "target/tools/s3proxy.jar",
                "--properties",
                file.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> !process.isAlive() || Files.readString(log).contains("Started"));
    assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
    relay = new FlakyRelay(port);
  }

  /** As properties below {@code sdk-factory}. */
  public Map<String, String> settings() {
    return Map.of(
        "s3.bucket",
        "sdks",
        "s3.endpoint",
        "http://127.0.0.1:" + relay.port(),
        "s3.access-key",
        "tests",
        "s3.secret-key",
        "secret");
  }

  @Override
  public void close() throws IOException {
    relay.close();
    process.destroyForcibly().onExit().join();
  }
}
