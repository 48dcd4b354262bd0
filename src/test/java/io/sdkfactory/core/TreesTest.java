package io.sdkfactory.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TreesTest {
  @TempDir Path folder;

  @Test
  void aDigestFollowsContentNamesAndExecuteBitsButNotPlaceOrOtherModes() throws IOException {
    Path original = Files.createDirectories(folder.resolve("original"));
    Path file =
        Files.setPosixFilePermissions(
            Files.writeString(original.resolve("f"), "1"),
            PosixFilePermissions.fromString("rw-------"));
    Trees.copy(original, folder.resolve("copy"));
    List<Digest> digests = new ArrayList<>(List.of(Trees.digest(original)));
    assertThat(Trees.digest(folder.resolve("copy"))).isEqualTo(digests.get(0));

    Files.writeString(file, "2");
    digests.add(Trees.digest(original));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    digests.add(Trees.digest(original));
    Files.move(file, original.resolve("g"));
    digests.add(Trees.digest(original));

    assertThat(digests).doesNotHaveDuplicates();
  }

  @Test
  void deletingOpensClosedFoldersAndFollowsNoLink() throws IOException {
    Path kept =
        Files.writeString(Files.createDirectories(folder.resolve("outside")).resolve("kept"), "");
    Path closed = Files.createDirectories(folder.resolve("tree/closed"));
    Files.createSymbolicLink(closed.resolve("link"), kept.getParent());
    Files.setPosixFilePermissions(closed, Set.of());

    Trees.delete(folder.resolve("tree"));

    assertThat(folder.resolve("tree")).doesNotExist();
    assertThat(kept).exists();
  }
}
