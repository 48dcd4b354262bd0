package io.sdkfactory.core.root;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.apache.commons.lang3.StringUtils;

/**
 * What ldconfig wrote. glibc's loader reads this, and never ld.so.conf.
 *
 * @param forSomeProcessors the names that have a further file for processors with some feature
 */
record LoaderCache(Map<String, List<String>> paths, Set<String> forSomeProcessors) {
  private static final String MAGIC = "glibc-ld.so.cache1.1";
  private static final int HEADER = 48;
  private static final int ENTRY = 24;

  static LoaderCache of(byte[] bytes) {
    LoaderCache cache = new LoaderCache(new HashMap<>(), new HashSet<>());
    String text = new String(bytes, ISO_8859_1);
    int start = text.indexOf(MAGIC);
    if (start < 0 || start + HEADER > bytes.length) {
      return cache;
    }
    ByteBuffer table =
        ByteBuffer.wrap(bytes)
            .order(bytes[start + 28] == 3 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    IntFunction<String> textAt =
        at -> {
          int from = start + table.getInt(at);
          return StringUtils.substring(text, from, text.indexOf('\0', from));
        };
    long end = Math.min(bytes.length, start + HEADER + (long) ENTRY * table.getInt(start + 20));
    for (int at = start + HEADER; at + ENTRY <= end; at += ENTRY) {
      cache
          .paths
          .computeIfAbsent(textAt.apply(at + 4), name -> new ArrayList<>())
          .add(textAt.apply(at + 8));
      if (table.getLong(at + 16) != 0) {
        cache.forSomeProcessors.add(textAt.apply(at + 4));
      }
    }
    return cache;
  }
}
