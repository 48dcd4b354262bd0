package io.sdkfactory.sandbox.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.sandbox.SandboxFault;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The {@code podman} or {@code docker} command. */
record ContainerEngine(String executable, boolean isPodman) {
  private static final Duration COMMAND_TIMEOUT = Duration.ofSeconds(60);
  private static final String INSTALL =
      "Install Podman (apt-get install podman slirp4netns) or Docker, or name one with"
          + " SDK_FACTORY_SANDBOX_ENGINE. Builds never run outside a sandbox.";

  /** What a command printed: its standard output, or its standard error if it failed. */
  record Answer(boolean succeeded, String text) {}

  static ContainerEngine find(Optional<String> configured) {
    List<String> candidates = configured.map(List::of).orElse(List.of("podman", "docker"));
    for (String candidate : candidates) {
      Answer version = new ContainerEngine(candidate, false).ask(List.of("--version"));
      if (version.succeeded()) {
        // Some systems ship a docker command that is Podman.
        return new ContainerEngine(candidate, version.text().startsWith("podman"));
      }
    }
    throw new SandboxFault(
        "No container engine was found; tried " + String.join(" and ", candidates), INSTALL);
  }

  ProcessBuilder command(List<String> arguments) {
    return new ProcessBuilder(Stream.concat(Stream.of(executable), arguments.stream()).toList());
  }

  /** Runs a short command that has to work. */
  String require(List<String> arguments) {
    Answer answer = ask(arguments);
    if (!answer.succeeded()) {
      throw broken(answer.text());
    }
    return answer.text();
  }

  Answer ask(List<String> arguments) {
    try {
      Process process = command(arguments).start();
      process.getOutputStream().close();
      CompletableFuture<Void> deadline =
          CompletableFuture.runAsync(
              process::destroyForcibly,
              CompletableFuture.delayedExecutor(COMMAND_TIMEOUT.toSeconds(), TimeUnit.SECONDS));
      // These commands print a few lines, far less than a pipe holds.
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      String complaint = new String(process.getErrorStream().readAllBytes(), UTF_8);
      boolean succeeded = process.onExit().join().exitValue() == 0;
      deadline.cancel(false);
      return new Answer(succeeded, (succeeded ? output : complaint).strip());
    } catch (IOException e) {
      return new Answer(false, e.toString());
    }
  }

  SandboxFault broken(String complaint) {
    return new SandboxFault(
        executable + " failed: " + complaint,
        "Check that the service's user can run containers ('%s info'); docs/sandbox.md lists the usual causes."
            .formatted(executable));
  }
}
