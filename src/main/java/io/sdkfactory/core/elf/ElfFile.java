package io.sdkfactory.core.elf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/** An open file's header and segments. No offset or size in it is trusted. */
final class ElfFile {
  private static final int DYNAMIC = 2;
  static final int INTERPRETER = 3;
  static final int GNU_PROPERTY = 0x6474e553;
  static final int LOAD = 1;
  private static final int PAGE = 4096;
  private static final int MAGIC = 0x7f454c46;
  private static final int MAX_TABLE_BYTES = 64 << 20;

  final boolean isWide;
  final @Nullable Processor processor;
  private final FileChannel channel;
  private final long base;
  private final long length;
  private final ByteOrder order;
  private final ByteBuffer header;
  private final List<Segment> segments = new ArrayList<>();

  record Segment(int type, long offset, long address, long size) {}

  record Section(String name, int type, long offset, long size) {}

  static final class Fault extends IllegalArgumentException {
    Fault(String reason) {
      super(reason);
    }
  }

  private ElfFile(FileChannel channel, long base, long length, ByteBuffer start) {
    if (!Set.of(0x101, 0x102, 0x201, 0x202).contains((int) start.getShort(4))) {
      throw new Fault("its word size or byte order is unknown");
    }
    this.channel = channel;
    this.base = base;
    this.length = length;
    isWide = start.get(4) == 2;
    order = start.get(5) == 2 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    header = bytesAt(0, isWide ? 64 : 52);
    processor = Processor.numbered(header.getChar(18));
    int each = isWide ? 56 : 32;
    if (header.get(6) != 1 || header.getInt(20) != 1 || (half(44) > 0 && half(42) != each)) {
      throw new Fault("its header is not of ELF's only version");
    }
    ByteBuffer table = bytesAt(word(header, 24, 1), (long) each * half(44));
    for (int at = 0; at < table.limit(); at += each) {
      segments.add(
          new Segment(
              table.getInt(at), word(table, at, 1), word(table, at, 2), word(table, at, 4)));
    }
  }

  /** Opens any kind of ELF file that lies in a part of another. */
  static Optional<ElfFile> within(FileChannel channel, long base, long length) throws IOException {
    ByteBuffer start = ByteBuffer.allocate(6);
    channel.read(start, base);
    return start.getInt(0) == MAGIC
        ? Optional.of(new ElfFile(channel, base, length, start))
        : Optional.empty();
  }

  /** Opens a file that a loader would take. */
  static Optional<ElfFile> open(FileChannel channel) throws IOException {
    ElfFile file = within(channel, 0, channel.size()).orElse(null);
    if (file == null) {
      return Optional.empty();
    }
    for (Segment segment : file.segments(LOAD)) {
      file.requireWithin(segment.offset(), segment.size());
      if ((segment.offset() - segment.address()) % PAGE != 0) {
        throw new Fault("one of its segments cannot be mapped to its address");
      }
    }
    boolean isLoadable = Set.of(2, 3).contains(file.type());
    if (isLoadable && file.segment(LOAD).isEmpty()) {
      throw new Fault("it has nothing to load");
    }
    // A file of debug information keeps the segments, with nothing in them.
    boolean isHollow = file.segment(DYNAMIC).filter(found -> found.size() == 0).isPresent();
    return isLoadable && !isHollow ? Optional.of(file) : Optional.empty();
  }

  /** A library has to be made for Linux, or for no system in particular. */
  boolean mayBeALibrary() {
    return type() == 3 && Set.of(0, 3, 64).contains((int) header.get(7)) && header.get(8) >> 2 == 0;
  }

  /** The loader finds this by its address. */
  ByteBuffer dynamicTable() {
    if (segment(DYNAMIC).isEmpty() && segment(INTERPRETER).isPresent()) {
      throw new Fault("it names a loader, and has nothing to tell it");
    }
    return segment(DYNAMIC)
        .map(found -> loadedAt(found.address(), found.size()))
        .orElse(ByteBuffer.allocate(0));
  }

  String architecture() {
    return processor == null
        ? Processor.UNKNOWN + (int) header.getChar(18)
        : processor.architecture(
            isWide, order == ByteOrder.BIG_ENDIAN, header.getInt(isWide ? 48 : 36));
  }

  int wordSize() {
    return isWide ? 8 : 4;
  }

  /** Reads the word that lies a number of words after a place. */
  long word(ByteBuffer table, int place, int words) {
    int at = place + words * wordSize();
    return isWide ? table.getLong(at) : Integer.toUnsignedLong(table.getInt(at));
  }

  Optional<ByteBuffer> contentOf(int segmentType) {
    return segment(segmentType).map(found -> bytesAt(found.offset(), found.size()));
  }

  int type() {
    return header.getChar(16);
  }

  /** Returns those that have something in the file. */
  List<Segment> segments(int type) {
    return segments.stream().filter(one -> one.type() == type && one.size() != 0).toList();
  }

  /** Loaders need no sections, so a file may have none. */
  List<Section> sections(boolean withNames) {
    int each = isWide ? 64 : 40;
    ByteBuffer table = bytesAt(word(header, 24, 2), (long) each * half(48));
    int of = each * half(50) + 8;
    ByteBuffer names = withNames && of > 8 ? bytesAt(word(table, of, 2), word(table, of, 3)) : null;
    List<Section> sections = new ArrayList<>();
    for (int at = 0; at < table.limit(); at += each) {
      String name = names == null ? "" : text(names, table.getInt(at));
      sections.add(
          new Section(name, table.getInt(at + 4), word(table, at + 8, 2), word(table, at + 8, 3)));
    }
    return sections;
  }

  Optional<ByteBuffer> section(int type) {
    return sections(false).stream()
        .filter(one -> one.type() == type)
        .findFirst()
        .map(this::bytesOf);
  }

  ByteBuffer bytesOf(Section section) {
    return bytesAt(section.offset(), section.size());
  }

  /** Finds a note's content in a row of notes. */
  static Optional<ByteBuffer> note(ByteBuffer notes, String owner, int type) {
    for (int at = 0; at + 12 <= notes.limit(); ) {
      int start = Math.toIntExact(at + 12 + ((Integer.toUnsignedLong(notes.getInt(at)) + 3) & -4));
      ByteBuffer content = notes.slice(start, notes.getInt(at + 4)).order(notes.order());
      if (notes.getInt(at + 8) == type && text(notes, at + 12).equals(owner)) {
        return Optional.of(content);
      }
      at = (start + content.limit() + 3) & -4;
    }
    return Optional.empty();
  }

  /** Reads a file, and turns whatever damage can cause into one kind of error. */
  static <T> T reading(Path file, IOFunction<FileChannel, T> reader) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      return reader.apply(channel);
    } catch (IndexOutOfBoundsException
        | BufferUnderflowException
        | IllegalArgumentException
        | ArithmeticException e) {
      throw new Elf.Malformed(e instanceof Fault ? e.getMessage() : "a table in it is damaged");
    }
  }

  ByteBuffer whole() {
    return bytesAt(0, length);
  }

  /** Reads what will lie at an address once the file is loaded. */
  ByteBuffer loadedAt(long address, long size) {
    for (Segment segment : segments) {
      long within = address - segment.address();
      if (segment.type() == LOAD && within >= 0 && within + size <= segment.size()) {
        return bytesAt(segment.offset() + within, size);
      }
    }
    throw new Fault("one of its tables lies outside its segments");
  }

  static String text(ByteBuffer table, long place) {
    int start = place < 0 || place > table.limit() ? table.limit() : (int) place;
    int end = start;
    while (table.get(end) != 0) {
      end++;
    }
    return new String(table.array(), table.arrayOffset() + start, end - start, UTF_8);
  }

  static String latin1(ByteBuffer bytes) {
    return ISO_8859_1.decode(bytes).toString();
  }

  private Optional<Segment> segment(int type) {
    return segments.stream().filter(segment -> segment.type() == type).findFirst();
  }

  /** Reads a half word of the header, by its place in a 32-bit file. */
  private int half(int place) {
    return header.getChar(isWide ? place + 12 : place);
  }

  private void requireWithin(long offset, long size) {
    if (offset < 0 || size < 0 || size > length - offset) {
      throw new Fault("it is cut short, or names a place beyond its end");
    }
  }

  ByteBuffer bytesAt(long offset, long size) {
    requireWithin(size == 0 ? 0 : offset, size);
    if (size > MAX_TABLE_BYTES) {
      throw new Fault("one of its tables is larger than 64 MiB");
    }
    ByteBuffer bytes = ByteBuffer.allocate((int) size).order(order);
    Uncheck.run(() -> IOUtils.readFully(channel.position(size == 0 ? 0 : base + offset), bytes));
    return bytes.flip();
  }
}
