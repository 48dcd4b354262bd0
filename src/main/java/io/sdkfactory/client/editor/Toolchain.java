package io.sdkfactory.client.editor;

import static java.util.stream.Collectors.toMap;

import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Failure;
import io.sdkfactory.client.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;

/**
 * What an installed SDK's script sets, for tools that start without having sourced it.
 *
 * @param variables all but the PATH
 * @param path the folders that it adds to the PATH
 * @param cxxHeaders the folders of the C++ library's headers, in the compiler's order
 * @param macros those that the compiler defines by itself
 */
public record Toolchain(
    SortedMap<String, String> variables,
    List<String> path,
    List<String> cxxHeaders,
    Map<String, String> macros) {
  private static final List<String> OF_THE_ABI = List.of("_FILE_OFFSET_BITS", "_TIME_BITS");

  public static Toolchain of(Path script, Shell shell) throws IOException {
    return find(script, shell)
        .orElseThrow(
            () -> new Failure(Exit.FAILED, "no-compiler", script + " sets up no cross compiler."));
  }

  static Optional<Toolchain> find(Path script, Shell shell) throws IOException {
    SortedMap<String, String> variables = shell.variablesOf(script);
    if (!variables.containsKey("CC") || !variables.containsKey("SDKTARGETSYSROOT")) {
      return Optional.empty();
    }
    List<String> path =
        Arrays.stream(String.valueOf(variables.remove("PATH")).split(":", -1))
            .filter(folder -> Path.of(folder).startsWith(script.getParent()))
            .toList();
    List<String> said =
        shell
            .sourcing(script, "$CXX -E -v -x c++ /dev/null 2>&1; $CC -dM -E -x c /dev/null")
            .lines()
            .toList();
    List<String> headers =
        said.stream()
            .filter(line -> line.matches(" /\\S+/c\\+\\+/\\S+"))
            .map(line -> Path.of(line.strip()).normalize().toString())
            .toList();
    Map<String, String> macros =
        said.stream()
            .map(line -> line.split(" ", 3))
            .filter(words -> words.length == 3 && words[0].equals("#define"))
            .collect(toMap(words -> words[1], words -> words[2], (first, last) -> last));
    return Optional.of(new Toolchain(variables, path, headers, macros));
  }

  String sysroot() {
    return variable("SDKTARGETSYSROOT");
  }

  List<String> libraryFolders() {
    String lib = variables.getOrDefault("OECORE_BASELIB", "lib");
    return Stream.of(lib + "/" + prefix(), "usr/" + lib + "/" + prefix(), lib, "usr/" + lib)
        .map(folder -> Path.of(sysroot(), folder))
        .filter(Files::isDirectory)
        .map(Path::toString)
        .toList();
  }

  String processor() {
    return prefix().replaceFirst("-.*", "");
  }

  /** Returns the processor that the flags name, without its extensions, or an empty text. */
  String tune() {
    return flags().stream()
        .filter(flag -> flag.matches("-mcpu=[\\w.+-]+"))
        .map(flag -> flag.replaceAll("^-mcpu=|[.+].*", ""))
        .findFirst()
        .orElse("");
  }

  /** Tells a tool that is built on clang what the SDK's GCC knows without being told. */
  List<String> clangFlags() {
    return Stream.concat(
            Stream.of("--target=" + triple(), "--sysroot=" + sysroot()),
            OF_THE_ABI.stream()
                .filter(macros::containsKey)
                .map(name -> "-D" + name + "=" + macros.get(name)))
        .toList();
  }

  String rustTarget() {
    String flags = String.join(" ", flags());
    String older = flags.matches(".*=(armv5|arm9).*") ? "armv5te" : "arm";
    String arm = flags.matches(".*=(armv[56]|arm9|arm11).*") ? older : "armv7";
    return triple()
        .replaceFirst(
            "^[^-]*",
            Map.of("riscv64", "riscv64gc", "arm", arm).getOrDefault(processor(), processor()));
  }

  String prefix() {
    return variable("TARGET_PREFIX").replaceFirst("-$", "");
  }

  String variable(String name) {
    return variables.getOrDefault(name, "");
  }

  /** Returns the C compiler's whole path. */
  String compiler() {
    String name = words().get(0);
    return path.stream()
        .map(folder -> Path.of(folder, name))
        .filter(Files::exists)
        .findFirst()
        .map(Path::toString)
        .orElse(name);
  }

  /** Returns the flags in {@code $CC}, which name the processor and the sysroot. */
  List<String> flags() {
    return words().stream().skip(1).toList();
  }

  /** Names the target as LLVM and Rust do. Yocto's name has a vendor, and hides the float ABI. */
  String triple() {
    String prefix = prefix();
    String system = prefix.replaceFirst(".*-linux-?", "");
    boolean hardFloat = system.endsWith("hf") || flags().contains("-mfloat-abi=hard");
    String abi =
        (system.contains("musl") ? "musl" : "gnu") + (system.contains("eabi") ? "eabi" : "");
    return prefix.contains("-linux")
        ? prefix.replaceFirst("-.*", "-unknown-linux-") + abi + (hardFloat ? "hf" : "")
        : prefix;
  }

  private List<String> words() {
    return List.of(variable("CC").strip().split("\\s+", -1));
  }
}
