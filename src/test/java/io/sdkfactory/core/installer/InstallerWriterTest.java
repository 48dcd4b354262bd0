package io.sdkfactory.core.installer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.Trees;
import io.sdkfactory.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstallerWriterTest {
  @TempDir Path folder;

  private Path tree(String name, List<String> filesInOrderOfCreation) throws IOException {
    Path tree = Files.createDirectories(folder.resolve(name).resolve("d".repeat(120))).getParent();
    for (String file : filesInOrderOfCreation) {
      Files.writeString(tree.resolve(file), file.repeat(file.equals("large") ? 4_000_000 : 1));
    }
    Files.createSymbolicLink(tree.resolve("link"), Path.of("/etc/passwd"));
    return tree;
  }

  private Path pack(Path tree) throws IOException {
    Path installer = folder.resolve(tree.getFileName() + ".sh");
    InstallerWriter.write(tree, payload -> "#!/bin/sh\n# " + payload + "\n", installer, () -> {});
    return installer;
  }

  @Test
  void timesModesAndOrderOfCreationLeaveTheBytesAlone() throws IOException {
    Path one = tree("one", List.of("a", "b"));
    Path two = tree("two", List.of("b", "a"));
    Files.setLastModifiedTime(two.resolve("a"), FileTime.fromMillis(5));
    Files.setPosixFilePermissions(two.resolve("b"), PosixFilePermissions.fromString("rw-------"));

    assertThat(pack(one)).hasSameBinaryContentAs(pack(two));
  }

  @Test
  void stockToolsUnpackItToTheSameTree() throws Exception {
    Path tree = tree("tree", List.of("environment-setup-a", "large", "tool"));
    Files.setPosixFilePermissions(
        tree.resolve("tool"), PosixFilePermissions.fromString("rwx------"));
    Path installer = pack(tree);
    Path unpacked = Files.createDirectory(folder.resolve("unpacked"));

    String digest =
        Command.succeed(
            unpacked,
            "sh",
            "-c",
            "tail -n +4 $0 | tar -xJ && tail -n +4 $0 | sha256sum",
            installer);

    assertThat(Trees.digest(unpacked)).isEqualTo(Trees.digest(tree));
    assertThat(Command.succeed(folder, "head", "-n", "2", installer))
        .contains(digest.substring(0, 64));
    assertThat(
            new InstallerReader(1 << 30, () -> false)
                .read(Files.newInputStream(installer))
                .inventory()
                .environmentScripts())
        .extracting(ScriptInventory.Script::path)
        .containsExactly("environment-setup-a");
  }

  /** Or a lock would no longer give the SDK that it gave before. */
  @Test
  void aTreeGivesTheBytesThatTheFirstReleaseMadeOfIt() throws IOException {
    Path tree = Files.createDirectory(folder.resolve("tree"));
    Files.writeString(
        tree.resolve("numbers"),
        IntStream.range(0, 5_000_000)
            .mapToObj(n -> n % 9973 + "-" + n / 9973)
            .collect(Collectors.joining()));

    assertThat(Digest.of(Files.readAllBytes(pack(tree))).hex())
        .isEqualTo("a11d6c45b26312a2306aae552ab7c5f369fa8abe2896b0ca1f3f2887ef6df4ef");
  }

  @Test
  void refusesAPipeRatherThanWaitOnIt() throws Exception {
    Path tree = tree("tree", List.of());
    Command.succeed(tree, "mkfifo", "pipe");

    assertThatThrownBy(() -> pack(tree))
        .isInstanceOf(MalformedSdkException.class)
        .hasMessageContaining("./pipe");
  }
}
