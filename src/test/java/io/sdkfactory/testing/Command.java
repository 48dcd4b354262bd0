package io.sdkfactory.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** A finished run of an outside tool. */
public record Command(int status, String output) {

  public static Command run(Path folder, Object... words) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(Arrays.stream(words).map(Object::toString).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Command(process.waitFor(), output);
  }

  public static String succeed(Path folder, Object... words)
      throws IOException, InterruptedException {
    Command command = run(folder, words);
    assertThat(command.status).as("%s printed %s", Arrays.toString(words), command.output).isZero();
    return command.output;
  }
}
