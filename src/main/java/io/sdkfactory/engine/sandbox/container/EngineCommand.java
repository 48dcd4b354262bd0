package io.sdkfactory.engine.sandbox.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.engine.sandbox.SandboxFault;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs the {@code podman} or {@code docker} command. */
record EngineCommand(String executable) {
  private static final Duration TIMEOUT = Duration.ofSeconds(60);

  /** What to do about the things that engines commonly complain of. */
  private static final Map<String, String> REMEDIES =
      Map.of(
          "hybrid mode not supported",
          "Install runc, and set CONTAINERS_CONF to the installation's containers/use-runc.conf.",
          "/dev/net/tun",
          "Rootless Podman needs /dev/net/tun to be open to all: as root, chmod 666 /dev/net/tun.",
          "no subuid ranges|insufficient UIDs|potentially insufficient",
          "As root: usermod --add-subuids 200000-265535 --add-subgids 200000-265535 USER. Then run"
              + " 'podman system migrate'.",
          "could not find slirp4netns",
          "Install slirp4netns.",
          "newuidmap.*not found",
          "Install uidmap.",
          "catatonit|container-init binary",
          "Install catatonit.",
          "permission denied.*docker\\.sock",
          "Add the service's user to the group docker, and log in again.",
          "Is the docker daemon running",
          "Start Docker.");

  /** What a command printed on its standard output, and on its standard error. */
  record Answer(boolean succeeded, String text, String complaint) {}

  ProcessBuilder with(List<String> arguments) {
    return new ProcessBuilder(Stream.concat(Stream.of(executable), arguments.stream()).toList());
  }

  /** Runs a short command that has to work. */
  String require(List<String> arguments) {
    return require(with(arguments), TIMEOUT).text();
  }

  Answer require(ProcessBuilder command, Duration patience) {
    Answer answer = ask(command, patience);
    if (!answer.succeeded()) {
      throw broken(answer.complaint());
    }
    return answer;
  }

  Answer ask(List<String> arguments) {
    return ask(with(arguments), TIMEOUT);
  }

  private Answer ask(ProcessBuilder command, Duration patience) {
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
    String remedy =
        REMEDIES.entrySet().stream()
            .filter(known -> Pattern.compile(known.getKey()).matcher(complaint).find())
            .map(Map.Entry::getValue)
            .sorted()
            .findFirst()
            .orElse(
                "Check that the service's user can run containers ('%s info'), and run 'sdk-factory doctor'."
                    .formatted(executable));
    return new SandboxFault(executable + " failed: " + complaint, remedy);
  }
}
