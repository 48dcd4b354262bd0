package io.sdkfactory.core.installer;

import io.sdkfactory.core.Digest;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * Walks an installer's whole payload once, and the archives within it that can hold scripts.
 *
 * @param abandoned once this is true, reading throws {@link CancellationException}
 */
public record InstallerReader(long maxUnpackedBytes, BooleanSupplier abandoned) {

  /** Reads an installer on one thread, and writes nothing to disk. */
  public InstallerContents read(InputStream installer) throws MalformedSdkException {
    return read(installer, Payload.Shortcut.NONE);
  }

  /**
   * Reads an installer on several threads, each of which needs up to a few hundred MB of scratch
   * space.
   */
  public InstallerContents read(Path installer, Path scratch) throws IOException {
    try {
      return read(
          Files.newInputStream(installer),
          offset ->
              XzBlocks.of(installer, offset)
                  .map(
                      blocks ->
                          new ParallelXzInputStream(blocks, scratch, this::throwIfAbandoned)));
    } catch (MalformedSdkException e) {
      if (e.getCause() == null) {
        throw e;
      }
      // The scratch folder may be at fault and not the installer, so read again without it.
      return read(Files.newInputStream(installer));
    }
  }

  private InstallerContents read(InputStream installer, Payload.Shortcut shortcut)
      throws MalformedSdkException {
    MessageDigest hash = Digest.newHash();
    try (InputStream digested = new DigestInputStream(installer, hash)) {
      PayloadWalk walk = new PayloadWalk(maxUnpackedBytes, this::throwIfAbandoned);
      long size = walk.installer(digested, shortcut, "");
      digested.transferTo(OutputStream.nullOutputStream());
      ScriptInventory inventory = new ScriptInventory(Digest.of(hash), walk.scripts());
      inventory.requireEnvironmentScript();
      return new InstallerContents(inventory, size);
    } catch (MalformedSdkException | CancellationException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // Archive parsers answer damaged input with unchecked exceptions too.
      throw new MalformedSdkException("the installer's payload is damaged", e);
    }
  }

  private void throwIfAbandoned() {
    if (abandoned.getAsBoolean()) {
      throw new CancellationException();
    }
  }
}
