package io.sdkfactory.engine.sandbox.container;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sdkfactory.engine.sandbox.SandboxFault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContainerEngineTest {
  private static final String FAILS_TO_REMOVE =
      """
      #!/bin/sh
      case $1 in
          --version) echo podman version 3.4.4 ;;
          info) echo '{"version": {"Version": "3.4.4"}}' ;;
          rm) echo device is busy >&2; exit 125 ;;
          container) [ "$4" = running ] && echo true ;;
      esac
      """;

  @TempDir Path folder;

  @Test
  void aFailedRemovalIsAFaultOnlyIfTheJobRunsOn() throws IOException {
    Path podman = Files.writeString(folder.resolve("podman"), FAILS_TO_REMOVE);
    Files.setPosixFilePermissions(podman, PosixFilePermissions.fromString("rwx------"));
    ContainerEngine engine = ContainerEngine.find(Optional.of(podman.toString()));

    assertThatThrownBy(() -> engine.remove("running"))
        .isInstanceOf(SandboxFault.class)
        .hasMessageContaining("device is busy");
    assertThatCode(() -> engine.remove("ended")).doesNotThrowAnyException();
  }
}
