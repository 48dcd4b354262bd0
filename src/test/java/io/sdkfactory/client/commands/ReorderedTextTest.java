package io.sdkfactory.client.commands;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.client.Terminal;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReorderedTextTest {
  @ParameterizedTest
  @ValueSource(chars = {0x202e, 0x202a, 0x2066, 0x200f, 0x061c, 0x2028, 0x9b})
  void nothingFromABuildReordersWhatIsShown(char control) {
    StringWriter screen = new StringWriter();
    PrintWriter writer = new PrintWriter(screen);

    new Terminal(writer, writer, false).print("josé" + control + "a");

    assertThat(screen).hasToString("josé?a\n");
    assertThat(DiffMarkdown.code("josé" + control + "a")).isEqualTo("`josé?a`");
  }
}
