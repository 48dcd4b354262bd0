package io.sdkfactory.core.elf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Names the instructions that a file's attributes demand, and those that a processor has. */
public final class Instructions {
  private static final int ATTRIBUTES = 0x70000003;
  private static final int X86_ISA_NEEDED = 0xc0008002;
  // By the values of Tag_CPU_arch, Tag_FP_arch, Tag_Advanced_SIMD_arch and Tag_DIV_use.
  private static final Map<Integer, List<String>> ARM_TAGS =
      Map.of(
          6,
              List.of(
                  "", "", "", "", "", "", "armv6", "armv6", "armv7", "armv6", "armv7", "armv6",
                  "armv6", "armv7", "armv8"),
          10, List.of("", "vfp", "vfp", "vfpv3 vfpd32", "vfpv3", "vfpv4 vfpd32", "vfpv4", "armv8"),
          12, List.of("", "neon", "neon vfpv4", "neon armv8"),
          44, List.of("", "", "idiva"));
  private static final List<String> X86_LEVELS =
      List.of("", "sse4_2 popcnt", "avx2 bmi2 fma", "avx512f avx512bw avx512vl");
  // Other extensions imply these, and kernels long left them out.
  private static final Pattern RISCV_IMPLIED =
      Pattern.compile("i|zicsr|zifencei|zmmul|zaamo|zalrsc|zc[adf]|zv[el]\\d.*");

  private Instructions() {}

  /**
   * Reads what {@code uname -m} and {@code /proc/cpuinfo} say. Every core has to have a feature.
   */
  public static List<String> offeredBy(String machine, String cpuinfo) {
    Set<String> features =
        Pattern.compile("(?m)^(?:Features|flags|isa)\\s*: *(.*)")
            .matcher(cpuinfo)
            .results()
            .map(
                line ->
                    line.group(1).startsWith("rv") ? riscv(line.group(1)) : words(line.group(1)))
            .map(TreeSet::new)
            .reduce(
                (common, core) -> {
                  common.retainAll(core);
                  return common;
                })
            .orElseGet(TreeSet::new);
    if (machine.matches("aarch64.*|armv8.*") || features.contains("crc32")) {
      features.addAll(words("armv6 armv7 armv8 idiva"));
    } else if (machine.startsWith("armv")) {
      Stream.of("armv6", "armv7")
          .filter(level -> level.compareTo(machine) <= 0)
          .forEach(features::add);
    }
    // A 64-bit kernel has other names for what it lets 32-bit programs use.
    if (features.contains("asimd") || (machine.startsWith("armv8") && features.contains("neon"))) {
      features.addAll(words("neon vfp vfpv3 vfpv4 vfpd32"));
    }
    return List.copyOf(features);
  }

  /** Returns the features that a processor with these is sure to have. */
  public static List<String> impliedBy(List<String> features) {
    Set<String> all = new TreeSet<>(features);
    for (String chain : List.of("armv8 armv7 armv6", "vfpv4 vfpv3 vfp", "neon vfpd32")) {
      words(chain).stream().dropWhile(feature -> !features.contains(feature)).forEach(all::add);
    }
    return List.copyOf(all);
  }

  static List<String> demandedBy(ElfFile file) {
    if (file.processor == null) {
      return List.of();
    }
    Optional<List<String>> demands =
        switch (file.processor) {
          case ARM -> file.section(ATTRIBUTES).map(Instructions::arm);
          case RISCV ->
              file.section(ATTRIBUTES)
                  .flatMap(
                      section ->
                          Pattern.compile("rv\\d+\\w+")
                              .matcher(ElfFile.latin1(section))
                              .results()
                              .findFirst())
                  .map(isa -> riscv(isa.group()));
          case X86, X86_64 -> file.contentOf(ElfFile.GNU_PROPERTY).map(Instructions::x86);
          case AARCH64, POWERPC, POWERPC64 -> Optional.empty();
        };
    return demands.orElse(List.of()).stream().distinct().sorted().toList();
  }

  private static List<String> arm(ByteBuffer section) {
    List<String> features = new ArrayList<>();
    if (ElfFile.text(section, 5).equals("aeabi")) {
      section.limit(11 + section.getInt(12)).position(16);
      while (section.hasRemaining()) {
        int tag = number(section);
        boolean isText = tag == 4 || tag == 5 || (tag > 32 && tag % 2 == 1);
        int value = isText ? 0 : number(section);
        if (isText || tag == 32) {
          section.position(
              section.position()
                  + ElfFile.text(section, section.position()).getBytes(UTF_8).length
                  + 1);
        }
        List<String> names = ARM_TAGS.getOrDefault(tag, List.of(""));
        features.addAll(words(names.get(Math.min(value, names.size() - 1))));
      }
    }
    return features;
  }

  private static int number(ByteBuffer bytes) {
    int value = 0;
    for (int shift = 0, next = -1; next < 0; shift += 7) {
      next = bytes.get();
      value |= (next & 0x7f) << shift;
    }
    return value;
  }

  private static List<String> x86(ByteBuffer note) {
    List<String> features = new ArrayList<>();
    for (int at = 16; at + 12 <= note.limit(); at += 4) {
      for (int level = 0; note.getInt(at) == X86_ISA_NEEDED && level < X86_LEVELS.size(); level++) {
        features.addAll(
            (note.getInt(at + 8) >> level & 1) == 0 ? List.of() : words(X86_LEVELS.get(level)));
      }
    }
    return features;
  }

  private static List<String> riscv(String isa) {
    return Stream.of(isa.strip().replaceAll("^rv\\d+|\\d+p\\d+", "").split("_", -1))
        .flatMap(
            part ->
                part.matches("[zsx].+")
                    ? Stream.of(part)
                    : part.chars().mapToObj(Character::toString))
        .filter(RISCV_IMPLIED.asMatchPredicate().negate())
        .toList();
  }

  private static List<String> words(String text) {
    return List.of(StringUtils.split(text));
  }
}
