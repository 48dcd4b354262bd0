package io.sdkfactory.core.elf;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.Validate;
import org.jspecify.annotations.Nullable;

/**
 * What a loader has to know of a program or a shared library.
 *
 * @param architecture Debian's name for it; {@code arm} if the file leaves its float ABI open
 * @param features what its attributes demand of the processor, as {@code /proc/cpuinfo} names it
 * @param program whether it is only a program, which no loader takes for a library
 * @param systemFolders if it is glibc's loader, the folders that are built into it
 * @param usesSystemFolders false if it was linked with {@code -z nodefaultlib}
 * @param versions those that it defines; null if it has no table of symbol versions at all
 * @param neededVersions by the library that has to define them
 * @param offers {@link Symbols}, as one text, since few of a device's libraries are ever looked at
 * @param wants the symbols that it cannot do without, as {@code name} or {@code name@version}
 */
@RecordBuilder
public record Elf(
    String architecture,
    List<String> features,
    @Nullable String loader,
    @Nullable String soname,
    boolean program,
    List<String> needed,
    @Nullable String rpath,
    @Nullable String runpath,
    List<String> systemFolders,
    boolean usesSystemFolders,
    @Nullable List<String> versions,
    Map<String, List<String>> neededVersions,
    String offers,
    String wants)
    implements ElfBuilder.With {

  public Elf {
    Validate.noNullElements(
        new Object[] {
          architecture, features, needed, systemFolders, neededVersions, offers, wants
        });
  }

  /** Returns nothing for any other kind of file, object files and debug files among them. */
  public static Optional<Elf> read(Path file) throws IOException {
    return ElfFile.reading(
        file,
        channel -> ElfFile.open(channel).map(opened -> new DynamicSection(opened).describe()));
  }

  /** Tells whether the two can be in one process. */
  public boolean fits(String other) {
    List<String> both = List.of(architecture, other);
    return architecture.equals(other)
        || (both.contains("arm") && (both.contains("armhf") || both.contains("armel")));
  }

  /** Tells whether what it wants could be read. Some processors have rules of their own. */
  public boolean understood() {
    return !architecture.startsWith(Processor.UNKNOWN);
  }

  /** A file starts as ELF, and does not go on so. */
  public static final class Malformed extends IOException {
    Malformed(@Nullable String reason) {
      super("is not a sound ELF file: " + reason);
    }
  }
}
