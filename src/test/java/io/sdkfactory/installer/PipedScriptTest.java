package io.sdkfactory.installer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class PipedScriptTest {
  private static final String YOCTO = "tail -n +$payload_offset \"$0\"| $SUDO_EXEC tar mxJ -C $d\n";

  @Test
  void yoctosTarKeepsItsOtherOptions() {
    assertThat(PipedScript.of("before\n" + YOCTO + "after\n"))
        .contains("before\n<&3 $SUDO_EXEC tar mx -C $d\nafter\n");
  }

  @Test
  void theInstallerOfDebianSdksIsKnown() throws IOException {
    String header = Files.readString(Path.of("containers/debian/files/installer-header.sh"));

    assertThat(PipedScript.of(header).orElseThrow()).contains("\n<&3 tar -x --no-same-owner ");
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
