package io.sdkfactory.client.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.sdkfactory.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When the launcher makes and uses a class archive. A script stands in for Java. */
class LauncherTest {
  private static final String JAVA =
      """
      echo "$@"
      for option; do
          case $option in
              -XX:DumpLoadedClassList=*) echo io/sdkfactory/core/verify/Verifier >"${option#*=}" ;;
              -XX:SharedArchiveFile=*/archive) touch "${option#*=}" ;;
          esac
      done
      """;

  @TempDir Path home;
  private Path client;

  @BeforeEach
  void unpack() throws IOException {
    client =
        Files.createFile(
            Files.createDirectory(home.resolve("app")).resolve("sdk-factory-client.jar"));
    Files.setLastModifiedTime(client, FileTime.from(Instant.now().minusSeconds(60)));
    Files.copy(
        Path.of("bin/sdk-factory"),
        Files.createDirectory(home.resolve("bin")).resolve("sdk-factory"));
    provide("java", JAVA);
  }

  private void provide(String command, String script) throws IOException {
    Path file = Files.writeString(home.resolve("bin/" + command), "#!/bin/sh\n" + script);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
  }

  private String javaOptionsFor(String command) throws IOException, InterruptedException {
    String path = "PATH=" + home.resolve("bin") + ":" + System.getenv("PATH");
    return Command.succeed(
        home, "env", "JAVA_HOME=" + home, path, "bash", "bin/sdk-factory", command);
  }

  @Test
  void anInstallationMakesAnArchiveThatServesUntilTheClientIsReplaced() throws Exception {
    assertThat(javaOptionsFor("list")).doesNotContain("DumpLoadedClassList", "SharedArchiveFile");
    assertThat(javaOptionsFor("install")).contains("DumpLoadedClassList");
    await()
        .atMost(Duration.ofSeconds(60))
        .untilAsserted(() -> assertThat(javaOptionsFor("list")).contains("SharedArchiveFile"));

    Files.setLastModifiedTime(client, FileTime.from(Instant.now().plusSeconds(60)));

    assertThat(javaOptionsFor("list")).doesNotContain("SharedArchiveFile");
  }

  @Test
  void theClientRunsWhereStatHasOtherOptions() throws Exception {
    provide("stat", "echo 'stat: illegal option' >&2; exit 1");

    assertThat(javaOptionsFor("install"))
        .endsWith("sdk-factory-client.jar install\n")
        .doesNotContain("illegal option", "DumpLoadedClassList");
  }
}
