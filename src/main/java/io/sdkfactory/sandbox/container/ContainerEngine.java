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
record ContainerEngine(String executable, boolean isPodman, boolean isRootless) {
  private static final Duration COMMAND_TIMEOUT = Duration.ofSeconds(60);
  private static final String INSTALL =
      "Install Podman (apt-get install podman slirp4netns) or Docker, or name one with"
          + " SDK_FACTORY_SANDBOX_ENGINE. Builds never run outside a sandbox.";

  /** What a command printed on its standard output, and on its standard error. */
  record Answer(boolean succeeded, String text, String complaint) {}

  static ContainerEngine find(Optional<String> configured) {
    List<String> candidates = configured.map(List::of).orElse(List.of("podman", "docker"));
    for (String candidate : candidates) {
      ContainerEngine unknown = new ContainerEngine(candidate, false, false);
      Answer version = unknown.ask(List.of("--version"));
      if (version.succeeded()) {
        // Some systems ship a docker command that is Podman.
        boolean isPodman = version.text().startsWith("podman");
        return new ContainerEngine(
            candidate,
            isPodman,
            isPodman
                && unknown
                    .require(List.of("info", "--format={{.Host.Security.Rootless}}"))
                    .equals("true"));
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
      throw broken(answer.complaint());
    }
    return answer.text();
  }

  /** Podman would otherwise wait ten seconds for a polite stop. */
  void remove(String container) {
    ask(
        isPodman
            ? List.of("rm", "--force", "--time=0", container)
            : List.of("rm", "--force", container));
  }

  /** Only a signal makes Podman ask the runtime, and this one changes nothing. */
  boolean hasNoProcess(String container) {
    return isPodman
        && ask(List.of("kill", "--signal=CONT", container)).complaint().contains("state improper");
  }

  Answer ask(List<String> arguments) {
    return ask(command(arguments), COMMAND_TIMEOUT);
  }

  Answer ask(ProcessBuilder command, Duration patience) {
    try {
      Process process = command.start();
      process.getOutputStream().close();
      CompletableFuture<Void> deadline =
          CompletableFuture.runAsync(
              process::destroyForcibly,
              CompletableFuture.delayedExecutor(patience.toSeconds(), TimeUnit.SECONDS));
      // These commands print a few lines, far less than a pipe holds.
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
        executable + " failed: " + complaint,
        "Check that the service's user can run containers ('%s info'); docs/sandbox.md lists the usual causes."
            .formatted(executable));
  }
}
