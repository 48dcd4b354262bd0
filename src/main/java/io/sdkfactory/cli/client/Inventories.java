package io.sdkfactory.cli.client;

import io.sdkfactory.installer.InstallerReader;
import io.sdkfactory.installer.ScriptInventory;
import io.sdkfactory.store.Digest;
import io.sdkfactory.verify.InstalledScripts;
import io.sdkfactory.verify.Rejection;
import io.sdkfactory.verify.Statements;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Finds the signed inventory against which an installed SDK's scripts are checked. */
public record Inventories(Service service, Trust trust, Cache cache) {
  private static final int MOST_SDKS_SEARCHED = 1000;
  private static final int MOST_CANDIDATES = 50;
  private static final long NO_LIMIT = Long.MAX_VALUE / 2;

  /** Reads the inventory from a signed file, which may be the installer itself. */
  public ScriptInventory inFile(Path file, byte[] signature) throws IOException, Rejection {
    try (InputStream content = Files.newInputStream(file)) {
      if (Statements.is(ScriptInventory.STATEMENT, content.readNBytes(100))) {
        return read(Files.readAllBytes(file), signature);
      }
    }
    Digest signed = trust.verify(file, signature).sha256();
    ScriptInventory inventory =
        new InstallerReader(NO_LIMIT).read(Files.newInputStream(file)).inventory();
    if (!inventory.installer().equals(signed)) {
      throw new Rejection(
          Rejection.Reason.WRONG_DIGEST, file + " changed while it was being read.");
    }
    return inventory;
  }

  /** Keeps a copy, for checks without the service. */
  public ScriptInventory of(RemoteSdk sdk) throws IOException, Rejection {
    RemoteSdk.File file =
        sdk.files("script-inventory").stream()
            .findFirst()
            .orElseThrow(
                () ->
                    new Failure(
                        Exit.NOT_FOUND,
                        "no-inventory",
                        "SDK "
                            + sdk.id()
                            + " has no scripts.json. Give its installer as FILE instead."));
    byte[] document = service.bytes(sdk.pathOf(file.name()));
    byte[] signature = service.bytes(sdk.pathOf(file.signatureName()));
    ScriptInventory inventory = read(document, signature);
    sdk.requireInstaller(inventory.installer());
    Cache.writeWhole(cache.file(inventory.installer(), Cache.Part.INVENTORY_SIGNATURE), signature);
    Cache.writeWhole(cache.file(inventory.installer(), Cache.Part.INVENTORY), document);
    return inventory;
  }

  void keepIfAny(RemoteSdk sdk) throws IOException, Rejection {
    if (!sdk.files("script-inventory").isEmpty()) {
      of(sdk);
    }
  }

  public Optional<ScriptInventory> kept(Digest installer) throws IOException, Rejection {
    Path document = cache.file(installer, Cache.Part.INVENTORY);
    if (!Files.exists(document)) {
      return Optional.empty();
    }
    trust.stayOffline();
    return Optional.of(
        inFile(
            document, Files.readAllBytes(cache.file(installer, Cache.Part.INVENTORY_SIGNATURE))));
  }

  /** Finds the inventory that fits a folder best, among the newest SDKs with a script like its. */
  public ScriptInventory bestFor(Path folder) throws IOException, Rejection {
    ScriptInventory best = null;
    long fewest = Long.MAX_VALUE;
    Rejection refused = null;
    for (RemoteSdk sdk : candidates(folder)) {
      try {
        ScriptInventory inventory = of(sdk);
        int differences = InstalledScripts.compare(folder, inventory).differences().size();
        if (differences == 0) {
          return inventory;
        }
        best = differences < fewest ? inventory : best;
        fewest = Math.min(fewest, differences);
      } catch (Rejection e) {
        refused = e;
      }
    }
    if (best == null && refused != null) {
      throw refused;
    }
    return Optional.ofNullable(best)
        .orElseThrow(
            () ->
                new Rejection(
                    Rejection.Reason.SCRIPTS_DIFFER,
                    folder
                        + " has no environment-setup script that one of the service's SDKs has. Name its SDK with --sdk, or give its installer."));
  }

  private List<RemoteSdk> candidates(Path folder) throws IOException {
    return service
        .list("sdks", MOST_SDKS_SEARCHED)
        .valueStream()
        .map(RemoteSdk::new)
        .filter(sdk -> !sdk.files("script-inventory").isEmpty())
        .filter(
            sdk ->
                sdk.files("environment-setup").stream()
                    .anyMatch(script -> Files.exists(folder.resolve(script.name()))))
        .limit(MOST_CANDIDATES)
        .toList();
  }

  private ScriptInventory read(byte[] document, byte[] signature) throws IOException, Rejection {
    return trust.readStatement(
        ScriptInventory.STATEMENT, document, signature, ScriptInventory.class);
  }
}
