package io.sdkfactory.client.commands;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.client.Answer;
import io.sdkfactory.client.answers.Build;
import io.sdkfactory.core.Json;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.LoopbackServer;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What the client makes of answers from a service of another version, or from something else. */
class AnswersTest {
  @TempDir Path home;

  static Stream<Class<?>> forms() throws IOException {
    String name = Build.class.getPackageName();
    try (Stream<Path> files = Files.list(Path.of("target/classes", name.replace('.', '/')))) {
      return files.toList().stream()
          .map(file -> name + "." + file.getFileName().toString().replace(".class", ""))
          .<Class<?>>map(type -> Class.forName(Build.class.getModule(), type))
          .filter(Class::isRecord);
    }
  }

  @ParameterizedTest
  @MethodSource("forms")
  void anAbsentFieldIsNullExactlyIfItIsNullable(Class<?> form) throws Exception {
    Object empty = Answer.of(Json.object("fromTheFuture", 1), form).value();

    for (RecordComponent field : form.getRecordComponents()) {
      assertThat(field.getAccessor().invoke(empty) == null)
          .as(field.getName())
          .isEqualTo(field.getAnnotatedType().isAnnotationPresent(Nullable.class));
    }
  }

  @Test
  void jsonHasTheFieldsThatTheClientDoesNotKnow() throws IOException {
    String build = "{\"id\":\"b\",\"state\":\"dreaming\",\"sdkId\":null,\"mood\":{\"calm\":true}}";

    assertThat(ask("builds/b", build, "status", "b").out())
        .isEqualTo("Build:  b\nState:  dreaming\n");
    assertThat(ask("builds/b", build, "status", "b", "--json").json()).hasToString(build);
  }

  @Test
  void aListKeepsThemToo() throws IOException {
    String page = "{\"items\":[{\"name\":\"t\",\"mood\":1}]}";

    assertThat(ask("templates", page, "templates").out())
        .isEqualTo("TEMPLATE  MACHINE  DESCRIPTION\nt\n");
    assertThat(ask("templates", page, "templates", "--json").json()).hasToString(page);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "[] | it is not a JSON object",
        "{\"files\": 3} | its 'files' has the wrong type",
        "{\"files\": [null]} | its 'files[0]' has the wrong type",
        "{\"files\": [{\"size\": \"big\"}]} | its 'files[0].size' has the wrong type",
        "{\"files\": [{\"name\": \"a\", \"sha256\": \"b\"}]} | 'b' is not a digest",
        "{} | its SDK has no installer file"
      })
  void anAnswerOfTheWrongShapeIsNamed(String sdk, String complaint) throws IOException {
    Cli.Result result = ask("sdks/s", sdk, "install", "s", "--json");

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains(complaint);
    assertThat(result.json().at("/error/code").asText()).isEqualTo("bad-answer");
  }

  private Cli.Result ask(String route, String answer, Object... words) throws IOException {
    Path file = home.resolve("api/v1/" + route);
    Files.createDirectories(file.getParent());
    Files.writeString(file, answer);
    try (LoopbackServer service = new LoopbackServer(home)) {
      String url = "127.0.0.1:" + service.port();
      return new Cli(Map.of("HOME", home.toString(), "SDK_FACTORY_URL", url)).run(words);
    }
  }
}
