package io.sdkfactory.core.elf;

import java.util.List;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;

/** The processors whose relocations are known, with ELF's numbers for them. */
@RequiredArgsConstructor
enum Processor {
  X86(3, 5, "i386", "i386"),
  X86_64(62, 5, "x32", "amd64"),
  ARM(40, 20, "arm", "arm"),
  AARCH64(183, 1024, "arm64ilp32", "arm64"),
  RISCV(243, 4, "riscv32", "riscv64"),
  POWERPC(20, 19, "powerpc", "powerpc"),
  POWERPC64(21, 19, "ppc64", "ppc64");

  static final String UNKNOWN = "ELF machine ";

  private final int machine;
  final int copyRelocation;
  private final String narrowName;
  private final String wideName;

  static @Nullable Processor numbered(int machine) {
    return Stream.of(values()).filter(one -> one.machine == machine).findFirst().orElse(null);
  }

  String architecture(boolean isWide, boolean isBigEndian, int flags) {
    String name = isWide ? wideName : narrowName;
    return switch (this) {
      case POWERPC, POWERPC64 -> isBigEndian ? name : name + "el";
      case ARM -> name + (isBigEndian ? "eb" : "") + armFloatAbi(flags);
      case RISCV ->
          name + List.of("-soft-float", "-single-float", "", "-quad-float").get(flags >> 1 & 3);
      case X86, X86_64, AARCH64 -> isBigEndian ? name + "eb" : name;
    };
  }

  private static String armFloatAbi(int flags) {
    if ((flags & 0x400) != 0) {
      return "hf";
    }
    return (flags & 0x200) != 0 ? "el" : "";
  }
}
