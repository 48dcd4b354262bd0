package io.sdkfactory.core.installer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class ManifestTest {

  @Test
  void takesTheRepeatsAndBlankLinesOfAnEsdk() throws IOException {
    assertThat(Manifest.parse("zlib armv8a 1:1.3-r0\n\nzlib armv8a 1:1.3-r0\n", "m").entries())
        .containsExactly(new Manifest.Entry("zlib", "armv8a", "1:1.3-r0"));
    assertThat(Manifest.parse("", "m").entries()).isEmpty();
  }

  @Test
  void namesTheLineThatIsWrong() {
    assertThatThrownBy(() -> Manifest.parse("a b c\nzlib 1.3\n", "x.manifest"))
        .hasMessageContaining("line 2 of x.manifest");
  }
}
