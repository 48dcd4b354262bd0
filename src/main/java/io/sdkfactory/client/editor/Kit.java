package io.sdkfactory.client.editor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.sdkfactory.client.Cache;
import io.sdkfactory.client.Installation;
import io.sdkfactory.client.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;

/**
 * What build tools need in order to run and debug the target's programs. It lies beside the SDK,
 * which stays as it was signed.
 */
public record Kit(Path script) {

  // The last one is the sign of a whole kit. Rename it whenever any of them changes.
  private static final String SETUP = "setup-1.sh";
  private static final List<String> FILES =
      List.of(
          "run-target",
          "on-device",
          "device.sh",
          "debug",
          "gdb",
          "gdbinit",
          "conan-host",
          "conan-build",
          "conan-pkg-config",
          "toolchain.cmake",
          "meson.cross",
          "runner.cross",
          "bin/meson",
          SETUP);

  /** A multilib SDK has a kit for each of its scripts. */
  public Path file(String name) {
    return Path.of(
        script.getParent() + Installation.KIT,
        Strings.CS.removeStart(script.getFileName().toString(), "environment-setup-"),
        name);
  }

  /** Returns the script that turns it on, unless the SDK has no compiler for Linux. */
  public Optional<Path> ensure(Shell shell) throws IOException {
    if (!Files.exists(file(SETUP))) {
      Optional<Toolchain> sdk =
          Toolchain.find(script, shell).filter(found -> found.triple().contains("-linux-"));
      // A cache can be mounted read-only.
      if (sdk.isEmpty() || !Files.isWritable(requireNonNull(script.getParent()).getParent())) {
        return Optional.empty();
      }
      Map<String, String> values = valuesOf(sdk.get());
      for (String name : FILES) {
        String text = EditorFiles.filled("kit/" + name, values);
        Cache.writeWhole(file(name), text.getBytes(UTF_8));
        Files.setPosixFilePermissions(
            file(name),
            PosixFilePermissions.fromString(text.startsWith("#!") ? "rwxr-xr-x" : "rw-r--r--"));
      }
    }
    return Optional.of(file(SETUP));
  }

  /** Writes into a folder what starts gdb with only the libraries there, and gives the command. */
  public static List<String> forCore(Path folder) throws IOException {
    for (String name : List.of("gdb", "gdbinit")) {
      Files.writeString(
          folder.resolve(name),
          EditorFiles.filled("kit/" + name, Map.of("SYSROOT", folder.toString())));
    }
    return List.of(
        "bash",
        folder.resolve("gdb").toString(),
        "-iex",
        "set sysroot " + folder.resolve("root"),
        "-iex",
        "set solib-search-path " + folder.resolve("libraries"));
  }

  Map<String, String> valuesOf(Toolchain sdk) throws IOException {
    String processor = sdk.processor();
    String rust = sdk.rustTarget().replace('-', '_');
    Path sdksOwn =
        Path.of(
            sdk.variable("OECORE_NATIVE_SYSROOT"),
            "usr/share/meson",
            sdk.variable("TARGET_PREFIX") + "meson.cross");
    return Map.ofEntries(
        Map.entry("KIT", file("").toString()),
        Map.entry("SYSROOT", sdk.sysroot()),
        Map.entry("PATH", String.join(":", sdk.path())),
        Map.entry("LIBRARIES", String.join(":", sdk.libraryFolders())),
        Map.entry("READELF", sdk.variable("TARGET_PREFIX") + "readelf"),
        Map.entry("ARCH", processor),
        Map.entry("SDK", String.valueOf(script.getParent())),
        Map.entry("SDK_ID", script.getName(script.getNameCount() - 2).toString().split("-", 2)[0]),
        Map.entry("PREFIX", sdk.prefix()),
        Map.entry("TOOLS", sdk.compiler().replaceFirst("[^-]*$", "")),
        Map.entry("FLAG_LIST", EditorFiles.list(sdk.flags().stream())),
        Map.entry("PKG_CONFIG_PATH", sdk.variable("PKG_CONFIG_PATH")),
        Map.entry("GCC", sdk.macros().getOrDefault("__GNUC__", "")),
        Map.entry("CONAN_ARCH", Conan.architectureOf(sdk)),
        Map.entry("CONAN_LIBRARIES", String.join("\n", Conan.librariesOf(sdk))),
        Map.entry(
            "UNSET",
            Stream.concat(Stream.of("CMAKE_TOOLCHAIN_FILE"), sdk.variables().keySet().stream())
                .distinct()
                .map(name -> name + "=!")
                .collect(joining("\n"))),
        Map.entry(
            "BAZEL_CPU",
            sdk.rustTarget()
                .replaceFirst("-.*|gc-.*", "")
                .replaceFirst("^i.86", "x86_32")
                .replaceFirst("^arm(v5te)?$", "aarch32")),
        Map.entry(
            "QEMU", "qemu-" + processor.replaceFirst("^i.86", "i386").replace("powerpc", "ppc")),
        Map.entry("TUNE", sdk.tune()),
        Map.entry(
            "ENDIAN",
            sdk.macros().getOrDefault("__BYTE_ORDER__", "").contains("BIG") ? "big" : "little"),
        Map.entry(
            "MESON_FAMILY",
            processor
                .replaceFirst("^i.86", "x86")
                .replace("powerpc", "ppc")
                .replaceFirst("(_be|eb|el|le)$", "")),
        Map.entry("MESON_FILE", (Files.exists(sdksOwn) ? sdksOwn : file("meson.cross")).toString()),
        Map.entry("CMAKE_FILE", sdk.variable("OE_CMAKE_TOOLCHAIN_FILE")),
        Map.entry("CLANG_FLAGS", String.join(" ", sdk.clangFlags())),
        Map.entry("RUST_NAME", rust),
        Map.entry("CARGO_TARGET", rust.toUpperCase(Locale.ROOT)));
  }
}
