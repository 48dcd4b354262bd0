package io.sdkfactory.core.installer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * What an installer may do to a file, so that it works in its folder. Text here has one character
 * for each byte.
 *
 * @param placeholder the path that stands for the folder in the archive
 */
public record Relocation(String placeholder, String folder) {
  private static final String ELF_64 = "\177ELF\2\1";
  // The sections that OE-core's relocate_sdk.py writes paths into, and the one for their lengths.
  private static final Set<String> PATHS =
      Set.of(".interp", ".sysdirs", ".ldsocache", ".gccrelocprefix");
  private static final String LENGTHS = ".sysdirslen";

  /** Returns a path as the text that an installer writes for it. */
  public static String textOf(String path) {
    return new String(path.getBytes(UTF_8), ISO_8859_1);
  }

  /** Whether an installer rewrites a text depends on where it lies, and on what file(1) says. */
  public Stream<String> formsOf(String text) {
    String relocated = text.replace(placeholder, folder);
    return Stream.of(
        text,
        relocated,
        relocated
            .replaceAll("(?md)^#! */usr/bin/perl.*", "#! /usr/bin/env perl")
            .replace(" /usr/bin/perl", " /usr/bin/env perl"));
  }

  /** Tells whether installing can have turned one content into the other. */
  boolean explains(byte[] shipped, byte[] found) {
    if (Arrays.equals(shipped, found)) {
      return true;
    }
    String before = new String(shipped, ISO_8859_1);
    String after = new String(found, ISO_8859_1);
    return before.startsWith(ELF_64)
        ? shipped.length == found.length && isRelocatedProgram(shipped, before, after)
        : formsOf(before).anyMatch(after::equals);
  }

  private boolean isRelocatedProgram(byte[] shipped, String before, String after) {
    ByteBuffer elf = ByteBuffer.wrap(shipped).order(ByteOrder.LITTLE_ENDIAN);
    int table = (int) elf.getLong(0x28);
    int entrySize = elf.getShort(0x3a);
    int names = (int) elf.getLong(table + entrySize * elf.getShort(0x3e) + 0x18);
    StringBuilder expected = new StringBuilder(before);
    for (int entry = table; entry < table + entrySize * elf.getShort(0x3c); entry += entrySize) {
      int nameAt = names + elf.getInt(entry);
      String name = before.substring(nameAt, before.indexOf(0, nameAt));
      int start = (int) elf.getLong(entry + 0x18);
      int end = start + (int) elf.getLong(entry + 0x20);
      if (name.equals(LENGTHS)
          || (PATHS.contains(name)
              && isRelocated(before.substring(start, end), after.substring(start, end)))) {
        expected.replace(start, end, after.substring(start, end));
      }
    }
    return after.contentEquals(expected);
  }

  /** A program's interpreter becomes whichever one the installer finds in the folder. */
  private boolean isRelocated(String shippedPaths, String foundPaths) {
    List<String> expected =
        List.of(StringUtils.split(shippedPaths.replace(placeholder, folder), '\0'));
    return Stream.of(StringUtils.split(foundPaths, '\0'))
        .allMatch(
            path ->
                expected.contains(path)
                    || (path.startsWith(folder + "/") && !path.contains("/../")));
  }
}
