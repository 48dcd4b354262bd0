package io.sdkfactory.core.installer;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** What was found in an installer. */
public record InstallerContents(ScriptInventory inventory, long unpackedSize) {
  InstallerContents plus(InstallerContents added) throws MalformedSdkException {
    for (ScriptInventory.Script script : added.inventory.scripts()) {
      if (inventory.scripts().stream().anyMatch(own -> own.path().equals(script.path()))) {
        throw new MalformedSdkException(script.path() + " is in the payload twice");
      }
    }
    List<ScriptInventory.Script> scripts =
        Stream.concat(inventory.scripts().stream(), added.inventory.scripts().stream())
            .sorted(Comparator.comparing(ScriptInventory.Script::path))
            .toList();
    return new InstallerContents(
        new ScriptInventory(inventory.installer(), scripts), unpackedSize + added.unpackedSize);
  }
}
