package io.sdkfactory.cli;

import io.sdkfactory.cli.client.CachedSdks;
import io.sdkfactory.cli.client.Exit;
import io.sdkfactory.cli.client.Installation;
import io.sdkfactory.cli.client.Installer;
import io.sdkfactory.cli.client.Json;
import io.sdkfactory.verify.Rejection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Verify and install an SDK, and print its environment script's path.")
final class InstallCommand implements Callable<Integer> {
  @Mixin SdkArgument named = new SdkArgument();

  @Option(
      names = {"-d", "--dir"},
      paramLabel = "DIR",
      description = "Where to install it (in the cache).")
  @Nullable Path folder;

  @Option(names = "--replace", description = "Delete another SDK that is in DIR.")
  boolean replace;

  private final Client client;

  InstallCommand(Client client) {
    this.client = client;
  }

  @Override
  public Integer call() throws IOException, Rejection {
    SdkChoice.Chosen chosen = named.choice().choose(client);
    Installation installation = ensure(client, chosen, folder, replace);
    List<String> scripts = installation.scripts().stream().map(Path::toString).toList();
    client.print(
        Json.object(
            "sdk",
            chosen.id(),
            "sha256",
            chosen.installer(),
            "dir",
            installation.folder().toString(),
            "scripts",
            scripts),
        () -> String.join("\n", scripts));
    return Exit.DONE.status;
  }

  /** Installs the SDK unless it is there. With no folder, it goes into the cache. */
  static Installation ensure(
      Client client, SdkChoice.Chosen chosen, @Nullable Path folder, boolean replace)
      throws IOException, Rejection {
    Installation installation =
        new Installation(
            client.cache(),
            folder == null
                ? client.cache().folderOf(chosen.installer())
                : folder.toFile().getCanonicalFile().toPath());
    new CachedSdks(client.cache()).markUsed(chosen.installer());
    if (!installation.holds(chosen.installer())) {
      Installer installer = client.installer();
      installer.install(installer.record(chosen.id(), chosen.installer()), installation, replace);
      new CacheCommands(client).keepWithinLimit();
    }
    return installation;
  }
}
