package io.sdkfactory.core.installer;

import io.sdkfactory.core.Digest;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * An installer as it was before it was packed, which spares later steps the decoding.
 *
 * @param fromStock the pieces that an earlier installer had, by what they decode to
 */
public record PlainCopy(Path file, Set<Digest> fromStock) {

  /** Returns where in the file each piece starts, by what it decodes to. Inherited ones are not. */
  public Map<Digest, Long> startsOf(Pieces pieces) throws IOException {
    Map<Digest, Long> starts = new HashMap<>();
    long start = Files.size(file);
    for (int i = pieces.all().size() - 1; i >= pieces.inherited(); i--) {
      start -= pieces.all().get(i).plainSize();
      starts.put(pieces.all().get(i).plain(), start);
    }
    return starts;
  }

  public InputStream open(long start, long size) throws IOException {
    return InstallerPacker.range(file, start, size);
  }
}
