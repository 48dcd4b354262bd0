package io.sdkfactory.platform.blobs;

import static java.util.Objects.requireNonNullElse;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.Trees;
import io.sdkfactory.platform.DataFolder;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** Keeps files in the data folder. */
public final class DiskBlobStore implements BlobStore {
  private static final int BUFFER_SIZE = 256 * 1024;

  private final Path root;
  private final DataFolder data;

  public DiskBlobStore(DataFolder data) throws IOException {
    this.data = data;
    this.root = data.folder("blobs");
    Trees.delete(root.resolve("incoming"));
  }

  @Override
  public void put(Blob blob, Path content) throws IOException {
    Path draft = data.newDraft();
    try (FileChannel from = FileChannel.open(content);
        FileChannel to = FileChannel.open(draft, StandardOpenOption.WRITE)) {
      for (long done = 0; done < blob.size(); ) {
        long copied = from.transferTo(done, blob.size() - done, to);
        if (copied == 0) {
          throw new EOFException(content + " has become shorter");
        }
        done += copied;
      }
      to.force(true);
      Files.createDirectories(path(blob.digest()).getParent());
      DataFolder.renameDurably(draft, path(blob.digest()));
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  @Override
  public boolean has(Blob blob) {
    return path(blob.digest()).toFile().length() == blob.size()
        && Files.exists(path(blob.digest()));
  }

  @Override
  public InputStream open(Blob blob, long offset) throws IOException {
    return new BufferedInputStream(
        Channels.newInputStream(FileChannel.open(path(blob.digest())).position(offset)),
        BUFFER_SIZE);
  }

  @Override
  public void delete(Digest digest) throws IOException {
    Files.deleteIfExists(path(digest));
  }

  @Override
  public Stream<Blob> list() {
    return entriesOf(root.toFile())
        .flatMap(DiskBlobStore::entriesOf)
        .filter(file -> file.getName().matches("[0-9a-f]{64}"))
        .map(file -> new Blob(new Digest(file.getName()), file.length()));
  }

  @Override
  public Optional<Path> localFile(Blob blob) {
    return Optional.of(path(blob.digest()));
  }

  @Override
  public Optional<String> mark() throws IOException {
    Path file = root.resolve(MARK);
    return Files.exists(file) ? Optional.of(Files.readString(file)) : Optional.empty();
  }

  @Override
  public void mark(String note) throws IOException {
    Path draft = Files.writeString(data.newDraft(), note, StandardOpenOption.SYNC);
    DataFolder.renameDurably(draft, root.resolve(MARK));
  }

  @Override
  public void probe() throws IOException {
    if (!Files.isWritable(root)) {
      throw new IOException(root + " cannot be written to");
    }
  }

  private static Stream<File> entriesOf(File folder) {
    return Arrays.stream(requireNonNullElse(folder.listFiles(), new File[0]));
  }

  private Path path(Digest digest) {
    return root.resolve(digest.hex().substring(0, 2)).resolve(digest.hex());
  }
}
