package io.sdkfactory.client;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.installer.InstalledFiles;
import io.sdkfactory.core.installer.ScriptInventory;
import io.sdkfactory.core.verify.InstalledScripts;
import io.sdkfactory.core.verify.InstalledScripts.Change;
import io.sdkfactory.core.verify.InstalledScripts.Difference;
import io.sdkfactory.core.verify.Rejection;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Holds a folder against the signed SDK that should be in it. */
public record InstalledCheck(Installer installer, Inventories inventories, Path folder) {
  /**
   * What the check found.
   *
   * @param checked the scripts that a shell sources
   * @param allFiles whether the other files were compared too
   */
  public record Result(
      Digest installer, List<String> checked, boolean allFiles, List<Difference> differences) {}

  /** Checks against a signed installer, or against its inventory, which has only the scripts. */
  public Result against(Path file, byte[] signature) throws IOException, Rejection {
    ScriptInventory inventory = inventories.inFile(file, signature);
    if (Inventories.isInventory(file)) {
      return result(inventory, Optional.empty());
    }
    try (InputStream signed = Files.newInputStream(file)) {
      return result(
          inventory, Optional.of(InstalledFiles.differingFrom(signed, folder.toRealPath())));
    }
  }

  public Result against(RemoteSdk sdk) throws IOException, Rejection {
    return against(sdk, inventories.of(sdk));
  }

  private Result against(RemoteSdk sdk, ScriptInventory inventory) throws IOException, Rejection {
    return result(inventory, Optional.of(installer.differingIn(folder.toRealPath(), sdk)));
  }

  /** Checks against the SDK that the client installed there, or else the one that fits best. */
  public Result againstItsOwn(Optional<Digest> installed) throws IOException, Rejection {
    if (installed.isPresent()) {
      Optional<RemoteSdk> sdk = installer.keptRecord(installed.get());
      Optional<ScriptInventory> inventory = inventories.kept(installed.get());
      if (sdk.isPresent() && inventory.isPresent()) {
        return against(sdk.get(), inventory.get());
      }
      installer.trust().goOnline();
    }
    List<RemoteSdk> candidates = inventories.bestFor(folder);
    Result best = against(candidates.get(0));
    for (int next = 1; next < candidates.size() && !best.differences().isEmpty(); next++) {
      Result other = against(candidates.get(next));
      best = other.differences().size() < best.differences().size() ? other : best;
    }
    return best;
  }

  private Result result(ScriptInventory inventory, Optional<List<String>> differing)
      throws IOException {
    InstalledScripts.Comparison scripts = InstalledScripts.compare(folder, inventory);
    List<Difference> differences = new ArrayList<>(scripts.differences());
    for (String path : differing.orElse(List.of())) {
      if (!scripts.checked().contains(path)) {
        boolean exists = Files.exists(folder.resolve(path), NOFOLLOW_LINKS);
        differences.add(new Difference(exists ? Change.CHANGED : Change.REMOVED, path));
      }
    }
    return new Result(inventory.installer(), scripts.checked(), differing.isPresent(), differences);
  }
}
