package io.sdkfactory.store;

import jakarta.inject.Singleton;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;

/** Immutable files under their digests. A file is either absent or whole. */
@Singleton
public final class BlobStore {
  private static final int BUFFER_SIZE = 1 << 20;

  private final Path root;
  private final Path incoming;

  public BlobStore(DataFolder data) throws IOException {
    root = data.folder("blobs");
    incoming = root.resolve("incoming");
    Trees.delete(incoming);
    Files.createDirectories(incoming);
  }

  public Blob put(InputStream content) throws IOException {
    Path draft = Files.createTempFile(incoming, "blob", null);
    try (FileChannel file = FileChannel.open(draft, StandardOpenOption.WRITE)) {
      MessageDigest hash = Digest.newHash();
      OutputStream out = new BufferedOutputStream(Channels.newOutputStream(file), BUFFER_SIZE);
      long size = content.transferTo(new DigestOutputStream(out, hash));
      out.flush();
      file.force(true);

      Digest digest = Digest.of(hash);
      Files.createDirectories(path(digest).getParent());
      DataFolder.renameDurably(draft, path(digest));
      return new Blob(digest, size);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  public InputStream open(Blob blob) throws IOException {
    return new BufferedInputStream(Files.newInputStream(path(blob.digest())), BUFFER_SIZE);
  }

  /** Where the content lies, so that the kernel can send it. Never write to it. */
  public Path path(Digest digest) {
    return root.resolve(digest.hex().substring(0, 2)).resolve(digest.hex());
  }
}
