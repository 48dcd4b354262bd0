package io.sdkfactory.core.installer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RelocationTest {
  private final Relocation relocation = new Relocation("/placeholder", "/sdk");

  private boolean explains(String shipped, String found) {
    return relocation.explains(shipped.getBytes(ISO_8859_1), found.getBytes(ISO_8859_1));
  }

  @Test
  void aTextMayGetTheFolderAndNothingElse() {
    assertThat(explains("prefix=/placeholder/usr", "prefix=/sdk/usr")).isTrue();
    assertThat(explains("prefix=/placeholder/usr", "prefix=/tmp/usr")).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"/sdk/ld.so, true", "/tmp/ld.so, false", "/sdk/../ld.so, false", "ld.so, false"})
  void aProgramMayGetAnInterpreterInTheFolderAndNothingElse(String interpreter, boolean isSound)
      throws IOException {
    String program = Files.readString(Path.of("/bin/true"), ISO_8859_1);
    String own =
        Pattern.compile("/lib[^\0]+").matcher(program).results().findFirst().orElseThrow().group();
    String relocated = program.replace(own, StringUtils.rightPad(interpreter, own.length(), '\0'));

    assertThat(explains(program, relocated)).isEqualTo(isSound);
    assertThat(explains(program, relocated.replace("libc.so", "evil.so"))).isFalse();
  }
}
