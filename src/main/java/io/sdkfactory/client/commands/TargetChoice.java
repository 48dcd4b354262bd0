package io.sdkfactory.client.commands;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.sdkfactory.client.DebugRelay;
import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Failure;
import io.sdkfactory.client.RemoteSdk;
import io.sdkfactory.client.Service;
import io.sdkfactory.client.Shell;
import io.sdkfactory.client.editor.Kit;
import io.sdkfactory.core.elf.Elf;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the target's programs run: under qemu-user, unless a device is named. */
final class TargetChoice {
  @Option(
      names = "--ssh",
      paramLabel = "HOST",
      description = "Run the target's programs on this device, with your own ssh.")
  @Nullable String host;

  @Option(
      names = "--copy",
      paramLabel = "PATH",
      description = "A file or folder that they need there too.")
  List<Path> copies = new ArrayList<>();

  /**
   * Runs a command as {@link #run} does, and lets it reach the debug files of the SDK's project.
   */
  int runDebugger(Client client, SdkChoice choice, Path script, List<String> command)
      throws IOException {
    Service service = client.service();
    IOSupplier<List<String>> project =
        () -> List.of(RemoteSdk.fetch(service, choice.chosenId).description().project());
    try (DebugRelay relay = new DebugRelay(service, project)) {
      return run(client, script, command, relay.variables(client.environment));
    }
  }

  /** Runs a command with an SDK's script and its kit. */
  int run(Client client, Path script, List<String> command, Map<String, String> further)
      throws IOException {
    Map<String, String> variables = new HashMap<>(further);
    new Kit(script)
        .ensure(client.shell())
        .ifPresent(setup -> variables.put("SDK_FACTORY_SETUP", setup.toString()));
    if (host != null) {
      require(new Kit(script), client);
      variables.put("SDK_FACTORY_SSH", host);
    } else if (!copies.isEmpty()) {
      throw Failure.usage("--copy goes with --ssh.");
    }
    for (Path copy : copies) {
      variables.merge(
          "SDK_FACTORY_COPY",
          copy.toRealPath(NOFOLLOW_LINKS).toString(),
          (some, more) -> some + "\n" + more);
    }
    return client.shell().runWith(script, variables, command);
  }

  /** Tells whether a word names a program that this machine cannot run, or should not. */
  boolean isForTheTarget(String word) {
    try {
      Optional<Elf> program = word.contains("/") ? Elf.read(Path.of(word)) : Optional.empty();
      // Where both are of one architecture, the SDK's own tools and this machine's lie elsewhere.
      return program.isPresent()
          && (!program
                  .get()
                  .fits(Shell.architecture().replace("x86_64", "amd64").replace("aarch64", "arm64"))
              || (host != null && !word.startsWith("/usr/")));
    } catch (IOException leftToTheShell) {
      return false;
    }
  }

  static Kit require(Kit kit, Client client) throws IOException {
    if (kit.ensure(client.shell()).isEmpty()) {
      throw new Failure(
          Exit.FAILED,
          "no-compiler",
          "That needs an SDK that builds programs for Linux, in a cache that can be written to.");
    }
    return kit;
  }
}
