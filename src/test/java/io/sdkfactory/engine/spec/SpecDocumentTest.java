package io.sdkfactory.engine.spec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.testing.Specs;
import java.nio.charset.Charset;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpecDocumentTest {
  private static final String CLEAN = "distro: poky\nmachine: qemuarm\n";

  private static JsonNode read(String text) {
    return SpecDocument.read(text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void followsAByteOrderMark(String encoding) {
    assertThat(SpecDocument.read(("\ufeff" + CLEAN).getBytes(Charset.forName(encoding))))
        .isEqualTo(read(CLEAN));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "distro: poky\r\nmachine: qemuarm\r\n",
        "---\n# mine\ndistro: poky # yes\nmachine: 'qemuarm'\n...\n",
        "{\n\t\"distro\":\t\"poky\",\n\t\"machine\": \"qemuarm\"\n}",
        "{distro: poky, machine: qemuarm}",
        "// mine\n{\"distro\": \"poky\", /* board */ \"machine\": \"qemuarm\"}",
        "<<: {distro: poky, machine: other}\nmachine: qemuarm",
        "distro: \" poky\u00a0\"\nmachine: qemuarm\nimage: ~",
      })
  void readsSpecsAsPeopleSaveThem(String text) {
    assertThat(Specs.of(text)).isEqualTo(Specs.of(CLEAN));
  }

  @Test
  void keepsWhatLooksLikeANumberAsItWasWritten() {
    assertThat(read("a: 5.10\nb: 0012\nc: no").valueStream().map(JsonNode::textValue))
        .containsExactly("5.10", "0012", "no");
    assertThat(read("{\"a\": 5.10}").get("a").textValue()).isEqualTo("5.10");
  }

  @Test
  void expandsAnchors() {
    assertThat(read("a: &x [1]\nb: *x").at("/b/0").asText()).isEqualTo("1");
  }

  static Stream<Arguments> brokenBodies() {
    String bomb =
        "a0: &a0 [x, x, x, x]\n"
            + IntStream.range(1, 12)
                .mapToObj(i -> "a%d: &a%1$d [*a%d, *a%2$d, *a%2$d, *a%2$d]\n".formatted(i, i - 1))
                .collect(joining());
    return Stream.of(
        Arguments.of("", "is empty"),
        Arguments.of("// nothing", "is empty"),
        Arguments.of("a:\u00a0b\nc: d", "no-break space"),
        Arguments.of("- a", "not a mapping"),
        Arguments.of("{\"distro\": \"poky\"", "not valid JSON"),
        Arguments.of("{\"a\": 1} {\"a\": 2}", "more than one"),
        Arguments.of("{\"a\": 1, \"a\": 2}", "Duplicate field 'a'"),
        Arguments.of("a: 1\na: 2", "duplicate key 'a' (line 2"),
        Arguments.of("a: 1\n---\na: 2", "single document"),
        Arguments.of("a:\n\tb: 1", "TAB"),
        Arguments.of("a: [", "not valid YAML"),
        Arguments.of("a: !!javax.script.ScriptEngineManager []", "not valid YAML"),
        Arguments.of("a: &x [*x]", "too deep"),
        Arguments.of("{\"a\":" + "[".repeat(10_000), "nesting depth"),
        Arguments.of("a: " + "[".repeat(10_000), "Nesting Depth"),
        Arguments.of(bomb, "too many"),
        Arguments.of("d\0i\0", "UTF-8"));
  }

  @ParameterizedTest
  @MethodSource("brokenBodies")
  void saysWhatIsWrongWithABody(String text, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InvalidSpecException.class)
        .hasMessageStartingWith("body: ")
        .hasMessageContaining(cause);
  }

  @Test
  void doesNotGuessAtACodePage() {
    assertThatThrownBy(() -> SpecDocument.read("a: é".getBytes(Charset.forName("windows-1252"))))
        .hasMessageContaining("save it as UTF-8");
  }
}
