package io.sdkfactory.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Takes the shell out of the examples in a page of the docs, so that tests run what readers copy.
 */
public record DocExamples(String page) {
  public static DocExamples of(String name) throws IOException {
    return new DocExamples(Files.readString(Path.of("docs", name)));
  }

  /** From the first example under a heading. */
  public String shell(String heading) throws IOException {
    Matcher block =
        Pattern.compile("(?s)# " + Pattern.quote(heading) + "\n.*?```(\\w+)\n(.*?)```")
            .matcher(page);
    assertThat(block.find()).as(heading).isTrue();
    String text = block.group(2);
    List<String> commands =
        switch (block.group(1)) {
          case "yaml" -> {
            JsonNode pipeline = new YAMLMapper().readTree(text);
            yield Stream.concat(
                    pipeline.findValues("run").stream(),
                    pipeline.findValues("script").stream().flatMap(JsonNode::valueStream))
                .map(JsonNode::asText)
                .toList();
          }
          case "groovy" -> matches("(?s)sh '''(.*?)'''", text);
          case "dockerfile" -> matches("(?m)^RUN (?:--\\S+ )*(.*)", text.replace("\\\n", ""));
          default -> List.of(text);
        };
    assertThat(commands).as(heading).isNotEmpty();
    return String.join("\n", commands);
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(found -> found.group(1)).toList();
  }
}
