package io.sdkfactory.core.installer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sdkfactory.core.Digest;
import io.sdkfactory.testing.Command;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading a file on several threads has to find just what reading its stream does. */
class ParallelReadingTest {
  private static final String HEADER = "#!/bin/sh\nMARKER:\n";
  private static final String IN_BLOCKS = "tar -c . | xz -0 -T2 --block-size=1MiB";

  private final InstallerReader reader = new InstallerReader(16 << 20, () -> false);
  @TempDir Path folder;
  @TempDir Path scratch;

  private Path installer(String packing) throws Exception {
    Path sdk = Files.createDirectories(folder.resolve("sdk"));
    Files.writeString(sdk.resolve("environment-setup-a"), "export A=1\n");
    Path file = Files.writeString(folder.resolve("installer"), HEADER);
    Command.succeed(sdk, "bash", "-ec", "seq 900000 >numbers; (" + packing + ") >>" + file);
    return file;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {IN_BLOCKS, "tar -c . | split --bytes=1M --filter='xz -0; head -c 8 /dev/zero'"})
  void blocksComeInTheirOrder(String packing) throws Exception {
    Path file = installer(packing);
    XzBlocks blocks = XzBlocks.of(file, HEADER.length()).orElseThrow();

    try (InputStream archive = new ParallelXzInputStream(blocks, scratch, () -> {})) {
      assertThat(Command.succeed(folder, "sh", "-c", "tail -n +3 installer | xz -d | sha256sum"))
          .startsWith(Digest.of(archive).hex());
    }
    assertThat(blocks.count()).isEqualTo(6);
    assertThat(reader.read(file, scratch)).isEqualTo(reader.read(Files.newInputStream(file)));
    assertThat(scratch).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tar -c . | xz -0 -T1",
        "tar -c . | zstd",
        "tar -c . | xz -0 --block-size=64KiB",
        IN_BLOCKS
            + "; xz </dev/null >../empty; python3 -c 'import sys; sys.stdout.buffer.write(sys.stdin.buffer.read() * 40000)' <../empty"
      })
  void otherPayloadsAreReadAsAStream(String packing) throws Exception {
    Path file = installer(packing);

    assertThat(XzBlocks.of(file, HEADER.length())).isEmpty();
    assertThat(reader.read(file, scratch).inventory().environmentScripts()).hasSize(1);
  }

  @Test
  void findsDamageInAnyBlock() throws Exception {
    Path file = installer(IN_BLOCKS);
    byte[] whole = Files.readAllBytes(file);

    for (int at = HEADER.length() + 20; at < whole.length; at += whole.length / 12) {
      byte[] damaged = whole.clone();
      damaged[at] ^= 1;
      Files.write(file, damaged);
      assertThatThrownBy(() -> reader.read(file, scratch)).hasMessageContaining("damaged");
    }
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void keepsToItsLimitAndCanBeAbandoned() throws Exception {
    Path file = installer(IN_BLOCKS);

    assertThatThrownBy(() -> new InstallerReader(2 << 20, () -> false).read(file, scratch))
        .hasMessageContaining("larger than the limit");
    assertThatThrownBy(() -> new InstallerReader(16 << 20, () -> true).read(file, scratch))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void aBadScratchFolderIsNotBlamedOnTheInstaller() throws Exception {
    assertThat(
            reader
                .read(installer(IN_BLOCKS), scratch.resolve("absent"))
                .inventory()
                .environmentScripts())
        .hasSize(1);
  }
}
