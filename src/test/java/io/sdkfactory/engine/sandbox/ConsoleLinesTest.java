package io.sdkfactory.engine.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConsoleLinesTest {

  private static List<String> lines(byte[] output) throws IOException {
    List<String> lines = new ArrayList<>();
    ConsoleLines.read(new ByteArrayInputStream(output), lines::add);
    return lines;
  }

  @Test
  void takesEveryLineEndingAndDropsNul() throws IOException {
    assertThat(lines("a\r\nb\0c\r1%\n\nlast".getBytes(UTF_8)))
        .containsExactly("a", "bc", "1%", "", "last");
  }

  @Test
  void replacesBytesThatAreNotText() throws IOException {
    assertThat(lines(new byte[] {'a', (byte) 0xff, '\n'})).containsExactly("a\ufffd");
  }

  @Test
  void cutsAnEndlessLineWithoutLosingAnyOfIt() throws IOException {
    assertThat(lines("x".repeat(2 * ConsoleLines.MAX_LINE + 1).getBytes(UTF_8)))
        .extracting(String::length)
        .containsExactly(ConsoleLines.MAX_LINE, ConsoleLines.MAX_LINE, 1);
  }
}
