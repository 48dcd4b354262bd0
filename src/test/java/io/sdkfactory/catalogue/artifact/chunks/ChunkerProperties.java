package io.sdkfactory.catalogue.artifact.chunks;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.core.Digest;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.lang3.ArrayUtils;

class ChunkerProperties {
  private static List<Digest> cut(byte[] content) throws IOException {
    Chunker chunker = new Chunker(new ByteArrayInputStream(content));
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    List<Digest> digests = new ArrayList<>();
    for (byte[] chunk = chunker.next(); chunk.length > 0; chunk = chunker.next()) {
      joined.writeBytes(chunk);
      assertThat(chunk.length)
          .isBetween(joined.size() == content.length ? 1 : Chunker.MIN_BYTES, Chunker.MAX_BYTES);
      digests.add(Digest.of(chunk));
    }
    assertThat(Arrays.equals(joined.toByteArray(), content)).isTrue();
    return digests;
  }

  @net.jqwik.api.Property(seed = "9", tries = 30)
  void anInsertionChangesOnlyTheChunksBesideIt(
      @net.jqwik.api.ForAll long seed,
      @net.jqwik.api.ForAll @net.jqwik.api.constraints.IntRange(max = 4_000_000) int position)
      throws IOException {
    byte[] before = new byte[4_000_000];
    new Random(seed).nextBytes(before);

    List<Digest> changed = cut(ArrayUtils.insert(position, before, (byte) 1, (byte) 2));
    changed.removeAll(cut(before));

    assertThat(changed).hasSizeBetween(1, 4);
  }

  @net.jqwik.api.Property(seed = "9", tries = 30)
  void zerosOfAnyLengthAreCutWithinBounds(
      @net.jqwik.api.ForAll @net.jqwik.api.constraints.IntRange(max = 1_000_000) int length)
      throws IOException {
    assertThat(cut(new byte[length])).hasSizeGreaterThanOrEqualTo(length / Chunker.MAX_BYTES);
  }
}
