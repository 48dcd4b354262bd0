package io.sdkfactory.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In each text, | stands for the end of a line. */
class SpecTextTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          a: b # \uD83D\uDE00 => a: b # \uD83D\uDE00|packages:|  target: [z]|
          a: b|packages:|c: d| => a: b|packages: {target: [z]}|c: d|
          packages:|  # tools|  host: [x]| => packages:|  # tools|  target: [z]|  host: [x]|
          packages:|  target:|  host: x| => packages:|  target: [z]|  host: x|
          packages: {target: []} => packages: {target: [z]}
          {a: b} => {a: b, packages: {target: [z]}}
          {"a": "b"} => {"a": "b", "packages": {"target": ["z"]}}
          packages: {target: x} => packages: {target: "x z"}
          """)
  void makesWhatIsMissing(String before, String after) {
    assertThat(new SpecText(before.replace('|', '\n')).adding("z").text())
        .isEqualTo(after.replace('|', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          a: \uD83D\uDE00|packages:|  target: [x, y] # why| => a: \uD83D\uDE00|packages:|  target: [x, y, z] # why|
          packages:|  target:|    - x # why|  # tools|  host: y| => packages:|  target:|    - x # why|    - z|  # tools|  host: y|
          packages:|  target:|  - x => packages:|  target:|  - x|  - z
          packages:|  target: x y # why| => packages:|  target: "x y z" # why|
          {|\t"packages": {"target": ["x"]}|} => {|\t"packages": {"target": ["x", "z"]}|}
          """)
  void removingUndoesAddingWithEitherLineEnding(String before, String after) {
    for (String newline : List.of("\n", "\r\n")) {
      SpecText added = new SpecText(before.replace("|", newline)).adding("z");

      assertThat(added.text()).isEqualTo(after.replace("|", newline));
      assertThat(added.removing("z").text().replace("\"x y\"", "x y"))
          .isEqualTo(before.replace("|", newline));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          packages:|  target: [z, x, z]| => packages:|  target: [x]|
          packages:|  target:|    - z # why|    - x| => packages:|  target:|    # why|    - x|
          packages:|  target: [|    x, # why|    z|  ]| => packages:|  target: [|    x # why|    |  ]|
          packages:|  target: [|    z,|    x,|  ]| => packages:|  target: [|    x,|  ]|
          packages:|  target: z|  host: z| => packages:|  target: []|  host: z|
          """)
  void removingKeepsEveryComment(String before, String after) {
    assertThat(new SpecText(before.replace('|', '\n')).removing("z").text())
        .isEqualTo(after.replace('|', '\n'));
  }

  @Test
  void mixedLineEndingsAreLeftAsTheyAre() {
    SpecText spec = new SpecText("packages:\r\n  target:\n  - x\r\n  - y\n  host: h\r\n");

    assertThat(spec.adding("z").removing("x").text())
        .isEqualTo("packages:\r\n  target:\r\n  - y\r\n  - z\n  host: h\r\n");
  }

  @Test
  void namesWhatItCannotEdit() {
    assertThatThrownBy(() -> new SpecText("// note\n{\"a\": [}").adding("z"))
        .hasMessageContaining("only as YAML or plain JSON");
  }
}
