package io.sdkfactory.platform.blobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sdkfactory.core.Digest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What every store has to do. */
public abstract class BlobStoreContract {
  @TempDir protected Path folder;

  protected abstract BlobStore store() throws Exception;

  protected Blob put(BlobStore store, byte[] content) throws IOException {
    Blob blob = new Blob(Digest.of(content), content.length);
    store.put(blob, Files.write(folder.resolve("content"), content));
    return blob;
  }

  /** Large enough to be uploaded in parts. */
  protected static byte[] large() {
    byte[] content = new byte[20 << 20];
    new Random(1).nextBytes(content);
    return content;
  }

  @Test
  void keepsEqualContentOnceUntilItIsDeleted() throws Exception {
    BlobStore store = store();
    Blob blob = put(store, "abc".getBytes(UTF_8));
    Blob empty = put(store, new byte[0]);
    put(store, "abc".getBytes(UTF_8));

    assertThat(store.list()).containsExactlyInAnyOrder(blob, empty);
    assertThat(store.open(blob)).hasContent("abc");
    assertThat(store.open(empty)).isEmpty();
    assertThat(store.has(blob)).isTrue();

    store.delete(blob.digest());
    store.delete(blob.digest());

    assertThat(store.has(blob)).isFalse();
    assertThatThrownBy(() -> store.open(blob)).isInstanceOf(NoSuchFileException.class);
    store.probe();
  }

  @Test
  void keepsItsMarkApartFromItsFiles() throws Exception {
    BlobStore store = store();
    assertThat(store.mark()).isEmpty();

    store.mark("one");
    store.mark("two");

    assertThat(store.mark()).contains("two");
    assertThat(store.list()).isEmpty();
  }

  @Test
  void readsALargeFileFromAnyOffset() throws Exception {
    BlobStore store = store();
    byte[] content = large();
    Blob blob = put(store, content);

    assertThat(Digest.of(store.open(blob))).isEqualTo(blob.digest());
    assertThat(store.open(blob, content.length - 5))
        .hasBinaryContent(Arrays.copyOfRange(content, content.length - 5, content.length));
  }

  @Test
  void keepsNothingOfAFileThatBreaksOff() throws Exception {
    BlobStore store = store();
    Path cutShort = Files.write(folder.resolve("short"), large());

    assertThatThrownBy(() -> store.put(new Blob(Digest.of("x"), 30 << 20), cutShort))
        .isInstanceOf(IOException.class);
    assertThat(store.list()).isEmpty();
  }
}
