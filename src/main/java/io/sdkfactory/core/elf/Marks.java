package io.sdkfactory.core.elf;

import io.sdkfactory.core.elf.ElfFile.Section;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What tells where an ELF file of any kind came from.
 *
 * @param buildId empty if it has none
 * @param compilers such as {@code gcc 12.2.0}, from their notes
 */
public record Marks(String buildId, List<String> compilers, boolean hasCode, boolean hasDebugInfo) {
  public static final String BUILD_ID = "([0-9a-f]{2}){4,64}";
  private static final Pattern COMPILER =
      Pattern.compile("(GCC|clang)(?:: \\([^)]{0,99}\\)| version) ([\\d.]+)");
  static final int NOTES_SEGMENT = 4;
  private static final int NOTES_SECTION = 7;
  private static final int HOLLOW_SECTION = 8;
  private static final int BUILD_ID_NOTE = 3;

  public static Optional<Marks> read(Path file) throws IOException {
    return ElfFile.reading(
        file, channel -> ElfFile.within(channel, 0, channel.size()).map(Marks::of));
  }

  private static Marks of(ElfFile file) {
    List<Section> sections =
        file.sections(true).stream().filter(one -> one.type() != HOLLOW_SECTION).toList();
    // A debug file's segments may point anywhere.
    String buildId =
        sections.isEmpty()
            ? buildIdInSegments(file)
            : buildIdIn(
                sections.stream().filter(one -> one.type() == NOTES_SECTION).map(file::bytesOf));
    return new Marks(
        buildId,
        sections.stream()
            .filter(one -> one.name().equals(".comment"))
            .flatMap(one -> COMPILER.matcher(ElfFile.latin1(file.bytesOf(one))).results())
            .map(note -> note.group(1).toLowerCase(Locale.ROOT) + " " + note.group(2))
            .distinct()
            .limit(4)
            .toList(),
        sections.stream().anyMatch(one -> one.name().equals(".text")),
        sections.stream().anyMatch(one -> one.name().matches("\\.z?debug_(info|str)")));
  }

  static String buildIdInSegments(ElfFile file) {
    return buildIdIn(
        file.segments(NOTES_SEGMENT).stream().map(one -> file.bytesAt(one.offset(), one.size())));
  }

  private static String buildIdIn(Stream<ByteBuffer> notes) {
    return notes
        .flatMap(some -> ElfFile.note(some, "GNU", BUILD_ID_NOTE).stream())
        .filter(id -> id.limit() >= 4 && id.limit() <= 64)
        .map(
            id ->
                HexFormat.of()
                    .formatHex(id.array(), id.arrayOffset(), id.arrayOffset() + id.limit()))
        .findFirst()
        .orElse("");
  }
}
