package io.sdkfactory.core.elf;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The tables by which a file is linked at run time. A static program has none. */
final class DynamicSection {
  private static final long NEEDED = 1;
  private static final long PLTRELSZ = 2;
  private static final long HASH = 4;
  private static final long STRTAB = 5;
  private static final long SYMTAB = 6;
  private static final long RELA = 7;
  private static final long RELASZ = 8;
  private static final long STRSZ = 10;
  private static final long SONAME = 14;
  private static final long RPATH = 15;
  private static final long REL = 17;
  private static final long RELSZ = 18;
  private static final long PLTREL = 20;
  private static final long JMPREL = 23;
  private static final long RUNPATH = 29;
  private static final long GNU_HASH = 0x6ffffef5L;
  private static final long VERSYM = 0x6ffffff0L;
  private static final long FLAGS_1 = 0x6ffffffbL;
  private static final long VERDEF = 0x6ffffffcL;
  private static final long VERNEED = 0x6ffffffeL;
  private static final long FILTER = 0x7fffffffL;
  private static final int NO_DEFAULT_LIBRARIES = 0x800;
  private static final int POSITION_INDEPENDENT_PROGRAM = 0x8000000;
  private static final int LOCAL = 0;
  private static final int WEAK = 2;
  static final int HIDDEN_VERSION = 0x8000;
  private static final Pattern SYSTEM_FOLDER =
      Pattern.compile("(?<![\\w/.-])/(usr/)?lib[\\w/-]*(?=/\0)");

  private final ElfFile file;
  private final Map<Long, Long> tags = new HashMap<>();
  private final List<Long> needed = new ArrayList<>();
  private final Map<Integer, String> versionNames = new HashMap<>();
  private final ByteBuffer strings;
  // Names can overlap in the file, so a small one could fill any heap.
  private long charactersLeft = 32 << 20;

  DynamicSection(ElfFile file) {
    this.file = file;
    ByteBuffer table = file.dynamicTable();
    for (int at = 0;
        at < table.limit() && file.word(table, at, 0) != 0;
        at += 2 * file.wordSize()) {
      tags.put(file.word(table, at, 0), file.word(table, at, 1));
      if (file.word(table, at, 0) == NEEDED || file.word(table, at, 0) == FILTER) {
        needed.add(file.word(table, at, 1));
      }
    }
    strings = table(STRTAB, tag(STRSZ));
  }

  Elf describe() {
    String soname = textOf(SONAME);
    List<String> versions = definedVersions();
    ElfBuilder elf =
        ElfBuilder.builder()
            .architecture(file.architecture())
            .features(Instructions.demandedBy(file))
            .loader(
                file.contentOf(ElfFile.INTERPRETER).map(path -> ElfFile.text(path, 0)).orElse(null))
            .soname(soname)
            .program(!file.mayBeALibrary() || (tag(FLAGS_1) & POSITION_INDEPENDENT_PROGRAM) != 0)
            .needed(needed.stream().map(this::text).toList())
            .runpath(textOf(RUNPATH))
            .rpath(tags.containsKey(RUNPATH) ? null : textOf(RPATH))
            .systemFolders(soname != null && soname.startsWith("ld") ? systemFolders() : List.of())
            .usesSystemFolders((tag(FLAGS_1) & NO_DEFAULT_LIBRARIES) == 0)
            .versions(tags.containsKey(VERSYM) ? versions : null)
            .neededVersions(neededVersions());
    return withSymbols(elf).build();
  }

  private ElfBuilder withSymbols(ElfBuilder elf) {
    BitSet used = new BitSet();
    BitSet copied = new BitSet();
    markRelocated(table(RELA, tag(RELASZ)), 3, used, copied);
    markRelocated(table(REL, tag(RELSZ)), 2, used, copied);
    markRelocated(table(JMPREL, tag(PLTRELSZ)), tag(PLTREL) == RELA ? 3 : 2, used, copied);
    int each = file.isWide ? 24 : 16;
    long hashed = hashedSymbols();
    long count = Math.max(hashed, used.length());
    ByteBuffer symbols = table(SYMTAB, count * each);
    ByteBuffer versions = table(VERSYM, count * 2);
    StringBuilder offers = new StringBuilder();
    StringBuilder wants = new StringBuilder();
    for (int index = 1; index < count; index++) {
      int at = index * each;
      int binding = symbols.get(at + (file.isWide ? 4 : 12)) >> 4 & 0xf;
      boolean isDefined = symbols.getChar(at + (file.isWide ? 6 : 14)) != 0;
      int number = versions.hasRemaining() ? versions.getChar(index * 2) : 1;
      String version = versionNames.get(number & ~HIDDEN_VERSION);
      String name = text(Integer.toUnsignedLong(symbols.getInt(at)));
      charge(version);
      if (binding != LOCAL && binding != WEAK && (isDefined ? copied : used).get(index)) {
        wants.append(version == null ? name : name + "@" + version).append('\n');
      } else if (binding != LOCAL
          && isDefined
          && index < hashed
          && !copied.get(index)
          && !name.equals(version)) {
        offers.append(Symbols.line(name, version, number, binding == WEAK)).append('\n');
      }
    }
    return elf.offers(offers.toString()).wants(wants.toString());
  }

  private void markRelocated(ByteBuffer table, int words, BitSet used, BitSet copied) {
    Processor processor = file.processor;
    int shift = file.isWide ? 32 : 8;
    for (int at = 0; processor != null && at < table.limit(); at += words * file.wordSize()) {
      long info = file.word(table, at, 1);
      int symbol = (int) Math.min(info >>> shift, 1 << 24);
      used.set(symbol);
      if ((info & ((1L << shift) - 1)) == processor.copyRelocation) {
        copied.set(symbol);
      }
    }
  }

  /** Only the hash tables tell how many symbols there are. */
  private long hashedSymbols() {
    if (!tags.containsKey(GNU_HASH)) {
      return tags.containsKey(HASH) ? Integer.toUnsignedLong(table(HASH, 8).getInt(4)) : 0;
    }
    ByteBuffer head = table(GNU_HASH, 16);
    long start = tag(GNU_HASH) + 16 + (long) head.getInt(8) * file.wordSize();
    ByteBuffer buckets = file.loadedAt(start, 4L * head.getInt(0));
    long last = 0;
    while (buckets.hasRemaining()) {
      last = Math.max(last, buckets.getInt());
    }
    long chains = start + buckets.limit() - 4L * head.getInt(4);
    while (last > 0 && (file.loadedAt(chains + 4 * last, 4).getInt() & 1) == 0) {
      last++;
    }
    return last + 1;
  }

  private List<String> definedVersions() {
    List<String> defined = new ArrayList<>();
    eachInChain(
        tag(VERDEF),
        20,
        (at, entry) -> {
          String name = text(file.loadedAt(at + entry.getInt(12), 4).getInt());
          boolean namesTheFile = (entry.getChar(2) & 1) != 0;
          if (!namesTheFile) {
            versionNames.put((int) entry.getChar(4), name);
          }
          defined.add(name);
        });
    return defined;
  }

  private Map<String, List<String>> neededVersions() {
    Map<String, List<String>> byLibrary = new TreeMap<>();
    eachInChain(
        tag(VERNEED),
        16,
        (at, library) -> {
          List<String> names =
              byLibrary.computeIfAbsent(text(library.getInt(4)), key -> new ArrayList<>());
          eachInChain(
              at + library.getInt(8),
              16,
              (unused, entry) -> {
                String name = text(entry.getInt(8));
                versionNames.put(entry.getChar(6) & ~HIDDEN_VERSION, name);
                if ((entry.getChar(4) & WEAK) == 0) {
                  names.add(name);
                }
              });
        });
    return byLibrary;
  }

  /** Each entry ends with the distance to the next. */
  private void eachInChain(long first, int size, BiConsumer<Long, ByteBuffer> reader) {
    for (long at = first; at != 0; ) {
      ByteBuffer entry = file.loadedAt(at, size);
      reader.accept(at, entry);
      long distance = Integer.toUnsignedLong(entry.getInt(size - 4));
      at = distance == 0 ? 0 : at + distance;
    }
  }

  private List<String> systemFolders() {
    return SYSTEM_FOLDER
        .matcher(ElfFile.latin1(file.whole()))
        .results()
        .map(MatchResult::group)
        .distinct()
        .toList();
  }

  private long tag(long name) {
    return tags.getOrDefault(name, 0L);
  }

  private ByteBuffer table(long name, long size) {
    return tags.containsKey(name) && size != 0
        ? file.loadedAt(tag(name), size)
        : ByteBuffer.allocate(0);
  }

  private @Nullable String textOf(long name) {
    return tags.containsKey(name) ? text(tag(name)) : null;
  }

  private String text(long place) {
    String text = ElfFile.text(strings, place).replace('\n', '?');
    charge(text);
    return text;
  }

  private void charge(@Nullable String text) {
    charactersLeft -= 8 + StringUtils.length(text);
    if (charactersLeft < 0) {
      throw new ElfFile.Fault("its names come to more than 32 MiB");
    }
  }
}
