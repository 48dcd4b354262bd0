package io.sdkfactory.core.installer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.Trees;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.Installers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstallerPackerTest {
  private static final String HEADER = "#!/bin/sh\npayload_sha256='" + "0".repeat(64) + "'\n";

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
    Files.writeString(tree.resolve("environment-setup-a"), "");
    Installers.pack(tree, HEADER, installer);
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

  /** Or a lock would no longer give the installer that it gave before. */
  @Test
  void aTreeGivesTheBytesThatItAlwaysHas() throws IOException {
    Path tree = Files.createDirectory(folder.resolve("tree"));
    Files.writeString(
        tree.resolve("numbers"),
        IntStream.range(0, 5_000_000)
            .mapToObj(n -> n % 9973 + "-" + n / 9973)
            .collect(Collectors.joining()));

    assertThat(Digest.of(Files.readAllBytes(pack(tree))).hex())
        .isEqualTo("5052ffe9dcd1807f8fc4eef04e77726482291d235f7a01e5f181b49a002721c4");
  }

  @Test
  void refusesAPipeRatherThanWaitOnIt() throws Exception {
    Path tree = tree("tree", List.of());
    Command.succeed(tree, "mkfifo", "pipe");

    assertThatThrownBy(() -> pack(tree))
        .isInstanceOf(MalformedSdkException.class)
        .hasMessageContaining("./pipe");
  }

  @Test
  void aChangedFileMakesFewNewPiecesAndTheSameBytesAsWithNoStock() throws IOException {
    Path tree = libraries();
    Pieces first = Installers.pack(tree, HEADER, folder.resolve("first.sh"));
    Files.writeString(tree.resolve("sysroots/target/lib40"), "grown", StandardOpenOption.APPEND);
    Files.writeString(tree.resolve("sysroots/target/lib40.h"), "new");
    Path second = folder.resolve("second.sh");
    InstallerWriter.write(tree, HEADER, second, () -> {});

    Pieces pieces =
        packerDrawingOn(first, folder.resolve("first.sh")).pack(second, Compression.QUICK);

    assertThat(first.all()).hasSizeGreaterThan(6);
    assertThat(pieces.all()).filteredOn(piece -> !first.all().contains(piece)).hasSizeBetween(1, 3);
    assertThat(second).hasSameBinaryContentAs(pack(tree));
  }

  @Test
  void anExtendedInstallerUnpacksBothAndRefusesADamagedPiece() throws Exception {
    Path tree = libraries();
    Path base = folder.resolve("base.sh");
    Pieces first = Installers.pack(tree, HEADER, base);
    Path added =
        Files.createDirectories(folder.resolve("added/sysroots/target")).getParent().getParent();
    for (Path root : List.of(added, tree)) {
      Files.writeString(root.resolve("sysroots/target/new.h"), "new");
    }
    Path installer = folder.resolve("derived.sh");
    InstallerWriter.write(added, "#\n", installer, () -> {});

    Pieces derived = packerDrawingOn(first, base).extend(first, installer);

    Path unpacked = Files.createDirectory(folder.resolve("unpacked"));
    Command.succeed(unpacked, "sh", "-c", "tail -n +4 $0 | tar -xJ", installer);
    assertThat(Trees.digest(unpacked)).isEqualTo(Trees.digest(tree));
    assertThat(derived.ownBytes()).isLessThan(1000);
    assertThat(derived.contents())
        .isEqualTo(new InstallerReader(1 << 30, () -> false).read(Files.newInputStream(installer)));

    Files.write(base, new byte[(int) Files.size(base)]);
    InstallerWriter.write(added, "#\n", installer, () -> {});
    assertThatThrownBy(() -> packerDrawingOn(first, base).extend(first, installer))
        .hasMessageContaining("is damaged");
  }

  private Path libraries() throws IOException {
    Path sysroot = Files.createDirectories(folder.resolve("tree/sysroots/target"));
    for (int i = 0; i < 80; i++) {
      Files.writeString(sysroot.resolve("lib" + i), "%8d".formatted(i).repeat(1 << 17));
    }
    return Files.writeString(folder.resolve("tree/environment-setup-a"), "").getParent();
  }

  private InstallerPacker packerDrawingOn(Pieces earlier, Path installer) throws IOException {
    byte[] bytes = Files.readAllBytes(installer);
    InstallerPacker.Stock stock =
        new InstallerPacker.Stock() {
          @Override
          public Optional<Pieces.Piece> find(Digest plain) {
            return earlier.all().stream().filter(piece -> piece.plain().equals(plain)).findFirst();
          }

          @Override
          public InputStream open(Pieces.Piece piece) {
            long before =
                earlier.all().stream()
                    .takeWhile(one -> !one.sha256().equals(piece.sha256()))
                    .mapToLong(Pieces.Piece::size)
                    .sum();
            return new ByteArrayInputStream(
                bytes, earlier.header().length() + (int) before, (int) piece.size());
          }
        };
    return new InstallerPacker(
        stock, 1 << 30, Files.createTempDirectory(folder, "pieces"), () -> {});
  }
}
