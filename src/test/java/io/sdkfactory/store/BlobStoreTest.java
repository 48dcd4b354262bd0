package io.sdkfactory.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.input.BrokenInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BlobStoreTest {
  @TempDir Path folder;

  private static InputStream abc() {
    return new ByteArrayInputStream("abc".getBytes(UTF_8));
  }

  private List<Path> files() throws IOException {
    return Trees.list(folder).stream().filter(Files::isRegularFile).toList();
  }

  @Test
  void keepsEqualContentOnceUnderItsDigest() throws IOException {
    BlobStore store = new BlobStore(new DataFolder(folder));

    Blob blob = store.put(abc());

    assertThat(blob)
        .isEqualTo(
            new Blob(
                new Digest("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"), 3))
        .isEqualTo(store.put(abc()));
    assertThat(store.open(blob)).hasContent("abc");
    assertThat(files()).hasSize(1);
  }

  @Test
  void keepsNothingOfAStreamThatBreaksOff() throws IOException {
    BlobStore store = new BlobStore(new DataFolder(folder));

    assertThatThrownBy(() -> store.put(new SequenceInputStream(abc(), new BrokenInputStream())))
        .isInstanceOf(IOException.class);

    assertThat(files()).isEmpty();
  }
}
