package io.sdkfactory.engine.sandbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sdkfactory.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UntrustedFolderTest {
  @TempDir Path outside;
  private UntrustedFolder folder;

  @BeforeEach
  void layTraps() throws Exception {
    Path secret = Files.writeString(outside.resolve("secret"), "key");
    Path root = Files.createDirectories(outside.resolve("work/out")).getParent();
    Files.writeString(root.resolve("out/plain"), "text");
    Files.createSymbolicLink(root.resolve("out/link"), secret);
    Files.createSymbolicLink(root.resolve("door"), outside);
    Command.succeed(root, "mkfifo", "out/pipe");
    folder = new UntrustedFolder(root);
  }

  @Test
  void readsAPlainFileUpToALimit() throws IOException {
    assertThat(folder.readText("out/plain", 4)).isEqualTo("text");
    assertThatThrownBy(() -> folder.readText("out/plain", 3))
        .hasMessageContaining("larger than 3 bytes");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "out/link",
        "door/secret",
        "out/pipe",
        "out",
        "../secret",
        "/etc/passwd",
        "out/../../secret"
      })
  void refusesAnythingElse(String path) {
    assertThatThrownBy(() -> folder.readText(path, 100))
        .isInstanceOf(UntrustedFolder.Refusal.class);
    assertThatThrownBy(() -> folder.linkOut(path, outside.resolve("taken")))
        .isInstanceOf(UntrustedFolder.Refusal.class);
  }

  @Test
  void doesNotTakeALinkForAFolder() {
    assertThatThrownBy(() -> folder.folder("door")).isInstanceOf(UntrustedFolder.Refusal.class);
  }
}
