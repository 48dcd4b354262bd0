package io.sdkfactory.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Asks the container engine itself what exists. */
public final class Containers {
  private static final String ENGINE =
      System.getenv().getOrDefault("SDK_FACTORY_SANDBOX_ENGINE", "podman");

  private Containers() {}

  public static List<String> ownedBy(String owner) throws IOException, InterruptedException {
    return Command.succeed(
            Path.of("."),
            ENGINE,
            "ps",
            "--all",
            "--quiet",
            "--filter=label=io.sdkfactory.owner=" + owner)
        .lines()
        .toList();
  }

  public static void kill(String container) throws IOException, InterruptedException {
    Command.succeed(Path.of("."), ENGINE, "kill", container);
  }
}
