package io.sdkfactory.platform.blobs;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.installer.MalformedSdkException;
import io.sdkfactory.platform.DataFolder;
import io.sdkfactory.platform.database.ConflictException;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.List;
import java.util.Set;
import org.apache.commons.io.IOUtils;

/** The way into the store. What is put here is safe from collection until it can be referred to. */
@Singleton
public record Blobs(BlobStore store, Claims claims, DataFolder data, Checks checks, Parts parts) {

  /** Stores a file that nothing is writing to. */
  public Blob put(Path file) throws IOException {
    try (InputStream content = Files.newInputStream(file)) {
      return put(new Blob(Digest.of(content), Files.size(file)), file);
    }
  }

  /** Stores a file whose digest the caller has just worked out. */
  public Blob put(Blob blob, Path file) throws IOException {
    claims.claim(List.of(blob));
    store.put(blob, file);
    checks.forgetDamage(blob.digest());
    return blob;
  }

  public Blob put(InputStream content) throws IOException {
    Path draft = data.newDraft();
    try {
      try (OutputStream out = Files.newOutputStream(draft)) {
        // transferTo would pass a whole array at once, and the channel would copy all of it off the
        // heap.
        IOUtils.copy(content, out, 64 * 1024);
      }
      return put(draft);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  public Blob put(byte[] content) throws IOException {
    return put(new ByteArrayInputStream(content));
  }

  /** Stores those parts of a file that the store lacks, and records how they make it up. */
  public Blob putInParts(Blob whole, List<Blob> inOrder, Path file) throws IOException {
    claims.claim(inOrder);
    Set<Digest> damaged = checks.damageTo(inOrder).keySet();
    Path draft = data.newDraft();
    try (InputStream content = Files.newInputStream(file)) {
      for (Blob part : inOrder) {
        if (store.has(part) && !damaged.contains(part.digest())) {
          content.skipNBytes(part.size());
        } else {
          try (OutputStream out = Files.newOutputStream(draft)) {
            IOUtils.copyLarge(content, out, 0, part.size(), new byte[64 * 1024]);
          }
          put(part, draft);
        }
      }
    } finally {
      Files.deleteIfExists(draft);
    }
    parts.record(whole.digest(), inOrder);
    return whole;
  }

  /**
   * Protects a stored file from collection, as if it were new, so that a new SDK can share it. It
   * returns false if the file is missing or damaged. It reads the file, as a scrub may be weeks
   * off.
   */
  public boolean keep(Blob blob) throws IOException {
    claims.claim(List.of(blob));
    if (!store.has(blob)) {
      return false;
    }
    try (InputStream content = store.open(blob)) {
      boolean sound = Digest.of(content).equals(blob.digest());
      if (!sound) {
        checks.recordDamage(blob, "no longer has that digest");
      }
      return sound;
    }
  }

  public InputStream open(Blob blob) throws IOException {
    return open(blob, 0);
  }

  public InputStream open(Blob blob, long offset) throws IOException {
    return open(parts.of(blob), offset);
  }

  /** Opens stored files as one. This asks nothing of the database. */
  public InputStream open(List<Blob> joined, long offset) throws IOException {
    return new JoinedParts(store, joined, offset);
  }

  /**
   * Reads a small file into memory and checks its digest, as is needed before signing its content.
   */
  public byte[] readWhole(Blob blob) throws IOException {
    try (InputStream content = open(blob)) {
      byte[] bytes = content.readAllBytes();
      if (!Digest.of(bytes).equals(blob.digest())) {
        throw new ConflictException("The stored file " + blob.digest() + " is damaged.");
      }
      return bytes;
    }
  }

  /** Copies a stored file to a path, such as one where a job can read it, and checks its digest. */
  public void copy(Blob blob, Path target) throws IOException {
    Files.createDirectories(target.getParent());
    MessageDigest hash = Digest.newHash();
    try (InputStream content = new DigestInputStream(open(blob), hash)) {
      Files.copy(content, target);
    }
    if (!Digest.of(hash).equals(blob.digest())) {
      throw new MalformedSdkException("the stored " + target.getFileName() + " is damaged");
    }
  }
}
