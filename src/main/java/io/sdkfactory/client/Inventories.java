package io.sdkfactory.client;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.installer.InstallerReader;
import io.sdkfactory.core.installer.ScriptInventory;
import io.sdkfactory.core.verify.InstalledScripts;
import io.sdkfactory.core.verify.Rejection;
import io.sdkfactory.core.verify.Statements;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.io.file.PathUtils;

/** Finds the signed inventory against which an installed SDK's scripts are checked. */
public record Inventories(Service service, Trust trust, Cache cache) {
  private static final int MOST_SDKS_SEARCHED = 1000;
  private static final int MOST_CANDIDATES = 50;
  // Each of these may have to be downloaded.
  private static final int MOST_COMPARED = 3;
  private static final long NO_LIMIT = Long.MAX_VALUE / 2;

  /** Reads the inventory from a signed file, which may be the installer itself. */
  public ScriptInventory inFile(Path file, byte[] signature) throws IOException, Rejection {
    if (isInventory(file)) {
      return read(Files.readAllBytes(file), signature);
    }
    Digest signed = trust.verify(file, signature).sha256();
    ScriptInventory inventory =
        new InstallerReader(NO_LIMIT, () -> false).read(Files.newInputStream(file)).inventory();
    if (!inventory.installer().equals(signed)) {
      throw new Rejection(
          Rejection.Reason.WRONG_DIGEST, file + " changed while it was being read.");
    }
    return inventory;
  }

  public static boolean isInventory(Path file) throws IOException {
    try (InputStream content = Files.newInputStream(file)) {
      return Statements.is(ScriptInventory.STATEMENT, content.readNBytes(100));
    }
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

  /** Lists the SDKs that fit a folder best. Many have the same scripts, so size decides next. */
  public List<RemoteSdk> bestFor(Path folder) throws IOException, Rejection {
    NavigableMap<Integer, List<RemoteSdk>> byDifferences = new TreeMap<>();
    Rejection refused =
        new Rejection(
            Rejection.Reason.SCRIPTS_DIFFER,
            folder
                + " has no environment-setup script that one of the service's SDKs has. Name its SDK with --sdk, or give its installer.");
    for (RemoteSdk sdk : candidates(folder)) {
      try {
        int differences = InstalledScripts.compare(folder, of(sdk)).differences().size();
        byDifferences.computeIfAbsent(differences, count -> new ArrayList<>()).add(sdk);
      } catch (Rejection e) {
        refused = e;
      }
    }
    if (byDifferences.isEmpty()) {
      throw refused;
    }
    long size = PathUtils.sizeOfDirectory(folder.toRealPath());
    return byDifferences.firstEntry().getValue().stream()
        .sorted(Comparator.comparingLong(sdk -> Math.abs(sdk.essentials().installedSize() - size)))
        .limit(MOST_COMPARED)
        .toList();
  }

  private List<RemoteSdk> candidates(Path folder) throws IOException {
    return service.list("sdks", MOST_SDKS_SEARCHED).stream()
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
