package io.sdkfactory.platform.blobs;

import io.sdkfactory.core.Digest;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Immutable files under their digests. A file is either absent or whole. */
public interface BlobStore {
  /** The name under which the mark lies beside the files. */
  String MARK = "installation";

  /** Stores a copy of a file that has that digest and size, and that nothing is writing to. */
  void put(Blob blob, Path content) throws IOException;

  boolean has(Blob blob) throws IOException;

  /** Opens a file from an offset on, and throws {@link NoSuchFileException} if it is absent. */
  InputStream open(Blob blob, long offset) throws IOException;

  default InputStream open(Blob blob) throws IOException {
    return open(blob, 0);
  }

  void delete(Digest digest) throws IOException;

  /** Lists every stored file. The list is fetched as the stream is read. */
  Stream<Blob> list() throws IOException;

  /** Returns the content's local file, if it has one, so that the kernel can send it. */
  default Optional<Path> localFile(Blob blob) {
    return Optional.empty();
  }

  /**
   * Returns a short-lived address from which a client can download a file, if the store offers
   * that.
   */
  default Optional<URI> directUrl(Blob blob, String name) {
    return Optional.empty();
  }

  /** Returns the note that says whose store this is, if it has one. */
  Optional<String> mark() throws IOException;

  void mark(String note) throws IOException;

  /** Throws if the store is out of reach. */
  void probe() throws IOException;
}
