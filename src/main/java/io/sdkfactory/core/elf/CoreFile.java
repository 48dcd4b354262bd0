package io.sdkfactory.core.elf;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.core.elf.ElfFile.Segment;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The program and the libraries that a process had loaded when Linux dumped it.
 *
 * @param buildIds by the files' paths on the device; an empty one if the file had none
 */
public record CoreFile(Map<String, String> buildIds) {
  private static final int CORE = 4;
  private static final int MAPPED_FILES_NOTE = 0x46494c45;

  /** Returns nothing for any other kind of file. */
  public static Optional<CoreFile> read(Path path) throws IOException {
    return ElfFile.reading(
        path,
        channel -> {
          ElfFile core = ElfFile.within(channel, 0, channel.size()).orElse(null);
          return core != null && core.type() == CORE
              ? Optional.of(of(core, channel))
              : Optional.empty();
        });
  }

  /** The kernel dumps the first page of each ELF file, and linkers put the build id there. */
  private static CoreFile of(ElfFile core, FileChannel channel) throws IOException {
    Map<Long, String> starts = new HashMap<>();
    for (Segment notes : core.segments(Marks.NOTES_SEGMENT)) {
      ElfFile.note(core.bytesAt(notes.offset(), notes.size()), "CORE", MAPPED_FILES_NOTE)
          .ifPresent(table -> starts.putAll(startsIn(core, table)));
    }
    Map<String, String> found = new LinkedHashMap<>();
    for (Segment memory : core.segments(ElfFile.LOAD)) {
      String file = starts.get(memory.address());
      if (file != null) {
        try {
          ElfFile.within(channel, memory.offset(), memory.size())
              .ifPresent(image -> found.putIfAbsent(file, Marks.buildIdInSegments(image)));
        } catch (ElfFile.Fault notesLieFurtherOn) {
          found.putIfAbsent(file, "");
        }
      }
    }
    return new CoreFile(found);
  }

  /** The table has a count, the page size, each mapping's start, end and offset, and the paths. */
  private static Map<Long, String> startsIn(ElfFile core, ByteBuffer table) {
    Map<Long, String> starts = new HashMap<>();
    int count = Math.toIntExact(core.word(table, 0, 0));
    int end = Math.toIntExact((2 + 3L * count) * core.wordSize());
    String[] paths = UTF_8.decode(table.slice(end, table.limit() - end)).toString().split("\0", -1);
    for (int i = 0; i < count; i++) {
      if (core.word(table, 0, 4 + 3 * i) == 0) {
        starts.put(core.word(table, 0, 2 + 3 * i), paths[i].replaceFirst(" \\(deleted\\)$", ""));
      }
    }
    return starts;
  }
}
