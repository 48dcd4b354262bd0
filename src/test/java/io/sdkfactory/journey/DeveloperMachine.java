package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.testing.Containers;
import io.sdkfactory.testing.TestSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import org.testcontainers.containers.BindMode;
import org.testcontainers.containers.Container;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.utility.MountableFile;

/** A container with no cross tools and no network, used as a plain user. */
final class DeveloperMachine implements AutoCloseable {
  private static final Path JAVA = Path.of(System.getProperty("java.home"));
  private static final Path JAVA_SETTINGS = javaSettings();

  private final GenericContainer<?> container;

  DeveloperMachine(Path downloads, Optional<Path> caches) throws IOException, InterruptedException {
    this(TestSettings.with().sandbox().testerImage(), downloads, caches, "none");
  }

  /** With this machine's network, for a client that has to reach the service. */
  static DeveloperMachine besideTheService(Path downloads)
      throws IOException, InterruptedException {
    return besideTheService(TestSettings.with().sandbox().testerImage(), downloads);
  }

  /** The same from another image, such as a builder with its package managers. */
  static DeveloperMachine besideTheService(String image, Path downloads)
      throws IOException, InterruptedException {
    return new DeveloperMachine(image, downloads, Optional.empty(), "host");
  }

  private DeveloperMachine(String image, Path downloads, Optional<Path> caches, String network)
      throws IOException, InterruptedException {
    Files.setPosixFilePermissions(downloads, PosixFilePermissions.fromString("rwxr-xr-x"));
    container =
        Containers.of(image)
            .withNetworkMode(network)
            .withCommand("sleep", "infinity")
            .withCopyFileToContainer(
                MountableFile.forClasspathResource("journey", 0755), "/journey")
            // The tester image has no Java, so the client borrows this machine's.
            .withFileSystemBind(JAVA.toString(), JAVA.toString(), BindMode.READ_ONLY)
            .withFileSystemBind(
                JAVA_SETTINGS.toString(), JAVA_SETTINGS.toString(), BindMode.READ_ONLY)
            .withCopyFileToContainer(
                MountableFile.forHostPath("target/sdk-factory-client.jar", 0644), "/client.jar")
            .withEnv("JAVA_HOME", JAVA.toString())
            .withFileSystemBind(downloads.toString(), "/downloads", BindMode.READ_ONLY);
    caches.ifPresent(
        cache -> container.withFileSystemBind(cache.toString(), "/caches", BindMode.READ_ONLY));
    container.start();
    assertThat(container.execInContainer("useradd", "--create-home", "developer").getExitCode())
        .isZero();
  }

  /** Debian keeps them in /etc, behind links. */
  private static Path javaSettings() {
    try {
      return JAVA.resolve("conf/net.properties").toRealPath().getParent();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a shell script that has to succeed, and gives what it printed. */
  String run(String script) throws IOException, InterruptedException {
    return runAs("developer", script);
  }

  String runAs(String user, String script) throws IOException, InterruptedException {
    Container.ExecResult result =
        container.execInContainer(
            "runuser", "--user=" + user, "--", "bash", "-c", "exec 2>&1; cd && " + script);
    assertThat(result.getExitCode())
        .as("%s printed%n%s%s", script, result.getStdout(), result.getStderr())
        .isZero();
    return result.getStdout();
  }

  @Override
  public void close() {
    container.stop();
  }
}
