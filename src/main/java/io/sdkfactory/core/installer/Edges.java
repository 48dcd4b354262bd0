package io.sdkfactory.core.installer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/**
 * Chooses where a tar archive is cut into pieces. An entry's name and size decide that, and not its
 * place, so a change to one package moves no edge elsewhere.
 */
final class Edges {
  // Other values give other bytes, and share no pieces with the SDKs that are stored.
  private static final long AVERAGE_BYTES = 8 << 20;
  static final long MOST_BYTES = 32 << 20;
  private static final Pattern SYSROOT = Pattern.compile("sysroots/[^/]+");

  private final NavigableMap<Long, String> folders = new TreeMap<>();
  private boolean isDue = true;

  /** A part of the archive, and the sysroot that all of it lies in, or else an empty text. */
  record Span(long start, long size, String folder) {}

  void passEntry(String name, long start, long size) {
    Matcher sysroot = SYSROOT.matcher(name);
    String folder = sysroot.lookingAt() ? sysroot.group() : "";
    if (isDue || !folder.equals(folders.lastEntry().getValue())) {
      folders.put(start, folder);
    }
    CRC32 chance = new CRC32();
    chance.update(name.getBytes(UTF_8));
    isDue = chance.getValue() % AVERAGE_BYTES < size;
  }

  /** The archive's ending is a piece of its own, so that more entries can take its place. */
  void passEnding(long start) {
    folders.put(start, "");
  }

  List<Span> spansUpTo(long archiveSize) {
    List<Span> spans = new ArrayList<>();
    folders.forEach(
        (start, folder) -> {
          long end = requireNonNullElse(folders.higherKey(start), archiveSize);
          for (long at = start; at < end; at += MOST_BYTES) {
            spans.add(new Span(at, Math.min(MOST_BYTES, end - at), folder));
          }
        });
    return spans;
  }
}
