package io.sdkfactory.client.editor;

import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Failure;
import io.sdkfactory.client.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;

/**
 * What an installed SDK's script sets, for tools that start without having sourced it.
 *
 * @param variables all but the PATH
 * @param path the folders that it adds to the PATH
 * @param cxxHeaders the folders of the C++ library's headers, in the compiler's order
 */
public record Toolchain(
    SortedMap<String, String> variables, List<String> path, List<String> cxxHeaders) {

  public static Toolchain of(Path script, Shell shell) throws IOException {
    SortedMap<String, String> variables = shell.variablesOf(script);
    if (!variables.containsKey("CC") || !variables.containsKey("SDKTARGETSYSROOT")) {
      throw new Failure(Exit.FAILED, "no-compiler", script + " sets up no cross compiler.");
    }
    List<String> path =
        Arrays.stream(String.valueOf(variables.remove("PATH")).split(":", -1))
            .filter(folder -> Path.of(folder).startsWith(script.getParent()))
            .toList();
    List<String> headers =
        shell
            .sourcing(script, "$CXX -E -v -x c++ /dev/null 2>&1")
            .lines()
            .filter(line -> line.matches(" /\\S+/c\\+\\+/\\S+"))
            .map(line -> Path.of(line.strip()).normalize().toString())
            .toList();
    return new Toolchain(variables, path, headers);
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
    String prefix = variable("TARGET_PREFIX").replaceFirst("-$", "");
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
