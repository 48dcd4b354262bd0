package io.sdkfactory.core.installer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PipedScriptTest {
  private static final String YOCTO = "tail -n +$payload_offset \"$0\"| $SUDO_EXEC tar mxJ -C $d\n";

  @Test
  void yoctosTarKeepsItsOtherOptions() {
    assertThat(PipedScript.of("before\n" + YOCTO + "after\n").orElseThrow())
        .startsWith("before\n<&3 ")
        .endsWith(" $SUDO_EXEC tar mx -C $d\nafter\n");
  }

  @Test
  void anArchiveThatEndsWithinARecordIsUnpackedAndLaterCommandsKeepTheirOptions(@TempDir Path dir)
      throws Exception {
    Files.write(dir.resolve("file"), new byte[100_000]);
    Files.writeString(
        dir.resolve("installer"),
        "set -eu; SUDO_EXEC= d=sdk; mkdir $d\n"
            + PipedScript.of(YOCTO).orElseThrow()
            + "test -z \"${TAR_OPTIONS:-}\"\n");

    Process installing =
        new ProcessBuilder("sh", "-c", "tar -c file | sh installer 3<&0 </dev/null")
            .directory(dir.toFile())
            .start();

    assertThat(installing.waitFor()).isZero();
    assertThat(dir.resolve("sdk/file")).hasSize(100_000);
  }

  @Test
  void theInstallerOfDebianSdksIsKnown() throws IOException {
    String header = Files.readString(Path.of("containers/debian/files/installer-header.sh"));

    assertThat(PipedScript.of(header).orElseThrow())
        .containsPattern("\n<&3 .* tar -x --no-same-owner ");
  }

  @Test
  void aScriptThatUnpacksInAnotherWayIsLeftAlone() {
    assertThat(PipedScript.of(YOCTO.replace("mxJ", "xJ"))).isEmpty();
  }

  @Test
  void aScriptThatUnpacksTwiceIsLeftAloneAsAPipeCanBeReadOnlyOnce() {
    assertThat(PipedScript.of(YOCTO + YOCTO)).isEmpty();
  }
}
