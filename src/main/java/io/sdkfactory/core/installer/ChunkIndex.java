package io.sdkfactory.core.installer;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import io.sdkfactory.core.Digest;
import java.util.Base64;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The service's signed statement that a header and a list of chunks install the same files as an
 * installer.
 *
 * @param header the shell script, one character a byte
 * @param packs stored files, each a run of zstd frames with one chunk in each
 * @param chunks the tar archive, in order
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ChunkIndex(
    Digest installer,
    String header,
    List<Pack> packs,
    List<Chunk> chunks,
    @Nullable Shared shared) {
  public static final String STATEMENT = "chunk-index:v1";
  public static final String FILE_NAME = "index.json";
  public static final String SIGNATURE_NAME = FILE_NAME + ".asc";

  /** A stored file of chunks. */
  public record Pack(Digest sha256, long size) {
    public String fileName() {
      return sha256 + ".zst";
    }
  }

  /**
   * One chunk: the digest and size of its content, and where its compressed frame lies in a pack.
   */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  @JsonPropertyOrder({"sha256", "size", "pack", "offset", "length"})
  public record Chunk(Digest sha256, int size, int pack, int offset, int length) {
    public int end() {
      return offset + length;
    }
  }

  /**
   * A folder that this SDK has from its base, and only adds to.
   *
   * @param installer the base's
   * @param chunks a bit for each chunk, set if it holds only the base's entries for that folder
   */
  public record Shared(Digest installer, String folder, String chunks) {
    public static Shared of(Digest installer, String folder, BitSet chunks) {
      return new Shared(
          installer, folder, Base64.getEncoder().encodeToString(chunks.toByteArray()));
    }

    public BitSet bits() {
      return BitSet.valueOf(Base64.getDecoder().decode(chunks));
    }
  }
}
