package io.sdkfactory.installer;

import io.sdkfactory.store.Digest;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Walks an installer's whole payload once, and the archives within it that can hold scripts. */
public final class InstallerReader {
  private final long maxUnpackedBytes;
  private final BooleanSupplier abandoned;

  public InstallerReader(long maxUnpackedBytes) {
    this(maxUnpackedBytes, () -> false);
  }

  /** Reading ends in a {@link CancellationException} once it has been abandoned. */
  public InstallerReader(long maxUnpackedBytes, BooleanSupplier abandoned) {
    this.maxUnpackedBytes = maxUnpackedBytes;
    this.abandoned = abandoned;
  }

  /** Nothing is written to disk. */
  public InstallerContents read(InputStream installer) throws MalformedSdkException {
    MessageDigest hash = Digest.newHash();
    try (InputStream digested = new DigestInputStream(installer, hash)) {
      PayloadWalk walk = new PayloadWalk(maxUnpackedBytes, this::throwIfAbandoned);
      long size = walk.installer(digested, "");
      digested.transferTo(OutputStream.nullOutputStream());
      ScriptInventory inventory = new ScriptInventory(Digest.of(hash), walk.scripts());
      if (inventory.environmentScripts().isEmpty()) {
        throw new MalformedSdkException("the installer holds no environment-setup script");
      }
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
