package io.sdkfactory.engine.sandbox.container;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.core.Json;
import io.sdkfactory.engine.sandbox.SandboxFault;
import java.util.List;
import java.util.Optional;

/** Podman or Docker, with the differences between them and their releases. */
record ContainerEngine(EngineCommand command, EngineFacts facts) {
  private static final String INSTALL =
      "Install Podman (apt-get install podman slirp4netns) or Docker, or name one with"
          + " SDK_FACTORY_SANDBOX_ENGINE. Builds never run outside a sandbox.";

  static ContainerEngine find(Optional<String> configured) {
    List<String> candidates = configured.map(List::of).orElse(List.of("podman", "docker"));
    for (String candidate : candidates) {
      EngineCommand command = new EngineCommand(candidate);
      EngineCommand.Answer version = command.ask(List.of("--version"));
      if (version.succeeded()) {
        // Some systems ship a docker command that is Podman.
        return new ContainerEngine(
            command,
            version.text().startsWith("podman")
                ? EngineFacts.ofPodman(info(command, "json"))
                : EngineFacts.ofDocker(info(command, "{{json .}}")));
      }
    }
    throw new SandboxFault(
        "No container engine was found; tried " + String.join(" and ", candidates), INSTALL);
  }

  /**
   * Removes a container, and throws if it is still running. A stopped container that cannot be
   * removed is left for later.
   */
  void remove(String container) {
    EngineCommand.Answer removal = command.ask(List.of("rm", "--force", container));
    if (!removal.succeeded() && isRunning(container)) {
      throw command.broken(removal.complaint());
    }
  }

  boolean isRunning(String container) {
    return command
        .ask(List.of("container", "inspect", "--format={{.State.Running}}", container))
        .text()
        .equals("true");
  }

  /**
   * Whether Podman finds a container's process gone. Only sending a signal makes it look, and
   * SIGCONT is harmless.
   */
  boolean hasNoProcess(String container) {
    return facts.isPodman()
        && command
            .ask(List.of("kill", "--signal=CONT", container))
            .complaint()
            .contains("state improper");
  }

  void createBridge(String name, String label) {
    String labelled = "--label=" + label;
    command.require(
        facts.isPodman()
            ? List.of("network", "create", labelled, "--disable-dns", "--opt=isolate=strict", name)
            : List.of("network", "create", labelled, name));
  }

  private static JsonNode info(EngineCommand command, String format) {
    try {
      JsonNode info = Json.MAPPER.readTree(command.require(List.of("info", "--format=" + format)));
      // Docker's client succeeds although its daemon is away.
      if (!info.path("ServerErrors").isEmpty()) {
        throw command.broken(info.at("/ServerErrors/0").asText());
      }
      return info;
    } catch (JsonProcessingException e) {
      throw command.broken("'info' printed no JSON: " + e.getOriginalMessage());
    }
  }
}
