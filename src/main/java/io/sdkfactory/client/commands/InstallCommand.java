package io.sdkfactory.client.commands;

import io.sdkfactory.client.CachedSdks;
import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Installation;
import io.sdkfactory.client.Installer;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.verify.Rejection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Verify and install an SDK, and print its environment script's path.")
final class InstallCommand extends ClientCommand implements Callable<Integer> {
  @Mixin SdkArgument named = new SdkArgument();

  @Option(
      names = {"-d", "--dir"},
      paramLabel = "DIR",
      description = "Where to install it (in the cache).")
  @Nullable Path folder;

  @Option(names = "--replace", description = "Delete another SDK that is in DIR.")
  boolean replace;

  @Override
  public Integer call() throws IOException, Rejection {
    SdkChoice.Chosen chosen = named.choice().choose(client);
    Installation installation = placeOf(client, chosen, folder);
    if (!installation.holdsIntact(chosen.installer())) {
      install(client, chosen, installation, replace);
    }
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

  /** Installs the SDK in the cache unless it is there. For speed, it looks only at the scripts. */
  static Installation ensure(Client client, SdkChoice.Chosen chosen) throws IOException, Rejection {
    Installation installation = placeOf(client, chosen, null);
    if (!installation.holds(chosen.installer())) {
      install(client, chosen, installation, false);
    }
    return installation;
  }

  private static Installation placeOf(Client client, SdkChoice.Chosen chosen, @Nullable Path folder)
      throws IOException {
    new CachedSdks(client.cache()).markUsed(chosen.installer());
    return new Installation(
        client.cache(),
        folder == null
            ? client.cache().folderOf(chosen.installer())
            : folder.toFile().getCanonicalFile().toPath());
  }

  private static void install(
      Client client, SdkChoice.Chosen chosen, Installation target, boolean replace)
      throws IOException, Rejection {
    Installer installer = client.installer();
    installer.install(installer.record(chosen.id(), chosen.installer()), target, replace);
    CacheCommands.keepWithinLimit(client);
  }
}
