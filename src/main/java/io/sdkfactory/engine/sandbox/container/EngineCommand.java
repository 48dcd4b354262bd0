package io.sdkfactory.engine.sandbox.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.engine.sandbox.SandboxFault;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs the {@code podman} or {@code docker} command. */
record EngineCommand(String executable) {
  private static final Duration TIMEOUT = Duration.ofSeconds(60);

  /** What a command printed on its standard output, and on its standard error. */
  record Answer(boolean succeeded, String text, String complaint) {}

  ProcessBuilder with(List<String> arguments) {
    return new ProcessBuilder(Stream.concat(Stream.of(executable), arguments.stream()).toList());
  }

  /** Runs a short command that has to work. */
  String require(List<String> arguments) {
    Answer answer = ask(arguments);
    if (!answer.succeeded()) {
      throw broken(answer.complaint());
    }
    return answer.text();
  }

  Answer ask(List<String> arguments) {
    return ask(with(arguments), TIMEOUT);
  }

  Answer ask(ProcessBuilder command, Duration patience) {
    try {
      Process process = command.start();
      process.getOutputStream().close();
      CompletableFuture<Void> deadline =
          CompletableFuture.runAsync(
              process::destroyForcibly,
              CompletableFuture.delayedExecutor(patience.toSeconds(), TimeUnit.SECONDS));
      // Reading one stream after the other is safe, as the errors are far less than a pipe holds.
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      String complaint = new String(process.getErrorStream().readAllBytes(), UTF_8);
      boolean succeeded = process.onExit().join().exitValue() == 0;
      deadline.cancel(false);
      return new Answer(succeeded, output.strip(), complaint.strip());
    } catch (IOException e) {
      return new Answer(false, "", e.toString());
    }
  }

  SandboxFault broken(String complaint) {
    return new SandboxFault(
        executable + " failed: " + complaint, Remedies.forComplaint(complaint, executable));
  }
}
