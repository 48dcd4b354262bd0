package io.sdkfactory.testing;

import com.github.dockerjava.api.model.Ulimit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.testcontainers.containers.GenericContainer;

/** Asks the container engine itself what exists. */
public final class Containers {
  public static final String ENGINE =
      System.getenv().getOrDefault("SDK_FACTORY_SANDBOX_ENGINE", "podman");

  private Containers() {}

  /** Those of every workspace that a build has had. */
  public static List<String> ownedBy(String owner) throws IOException, InterruptedException {
    return Command.succeed(Path.of("."), ENGINE, "ps", "--all", "--format={{.ID}} {{.Labels}}")
        .lines()
        .filter(line -> line.matches(".*io\\.sdkfactory\\.owner[:=]" + Pattern.quote(owner) + ".*"))
        .map(line -> line.substring(0, line.indexOf(' ')))
        .toList();
  }

  /** With limits that Podman can grant, as its defaults can exceed the host's. */
  public static GenericContainer<?> of(String image) {
    return new GenericContainer<>(image)
        .withCreateContainerCmdModifier(
            create ->
                create
                    .getHostConfig()
                    .withInit(true)
                    .withUlimits(
                        List.of(
                            new Ulimit("nofile", 16384L, 16384L),
                            new Ulimit("nproc", 8192L, 8192L))));
  }

  /** Under Podman its monitor dies first, so that nothing records the end. */
  public static void killUnreported(String container) throws IOException, InterruptedException {
    String processes =
        (ENGINE.endsWith("podman") ? "{{.State.ConmonPid}} " : "") + "{{.State.Pid}}";
    for (String id :
        Command.succeed(Path.of("."), ENGINE, "inspect", "--format=" + processes, container)
            .strip()
            .split(" ", -1)) {
      ProcessHandle.of(Long.parseLong(id)).orElseThrow().destroyForcibly();
    }
  }

  public static void kill(String container) throws IOException, InterruptedException {
    Command.succeed(Path.of("."), ENGINE, "kill", container);
  }
}
