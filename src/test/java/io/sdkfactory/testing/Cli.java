package io.sdkfactory.testing;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sdkfactory.client.Terminal;
import io.sdkfactory.client.commands.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The client, run in this process with an environment of its own. */
public record Cli(Map<String, String> environment) {
  public record Result(int status, String out, String err) {
    public JsonNode json() throws IOException {
      return new ObjectMapper().readTree(out);
    }
  }

  /** With no key pinned. */
  public static Cli of(Api api, Path home) {
    return new Cli(
        Map.of(
            "PATH",
            System.getenv("PATH"),
            "HOME",
            home.toString(),
            "SDK_FACTORY_URL",
            api.root().toString(),
            "SDK_FACTORY_TOKEN",
            requireNonNullElse(api.token(), "")));
  }

  public Cli with(String variable, Object value) {
    Map<String, String> changed = new HashMap<>(environment);
    changed.put(variable, value.toString());
    return new Cli(changed);
  }

  public Result run(Object... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.execute(
            environment,
            new Terminal(new PrintWriter(out), new PrintWriter(err), false),
            Arrays.stream(words).map(Object::toString).toArray(String[]::new));
    return new Result(status, out.toString(), err.toString());
  }

  public Result expect(int status, Object... words) {
    Result result = run(words);
    assertThat(result.status()).as("%s gave %s", Arrays.toString(words), result).isEqualTo(status);
    return result;
  }

  public String succeed(Object... words) {
    return expect(0, words).out().strip();
  }
}
