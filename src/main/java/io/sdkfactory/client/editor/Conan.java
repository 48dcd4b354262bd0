package io.sdkfactory.client.editor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sdkfactory.core.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Conan's names for an SDK's processor and libraries. */
final class Conan {
  private static final Pattern VERSION = Pattern.compile("(?m)^Version: *(\\d[\\w.]*)\\s*$");
  // Most of ConanCenter's recipes have their pkg-config module's name.
  private static final Map<String, String> RECIPES =
      Map.of(
          "glib-2.0", "glib",
          "libcjson", "cjson",
          "liblz4", "lz4",
          "liblzma", "xz_utils",
          "libmosquitto", "mosquitto",
          "libpcre2-8", "pcre2",
          "libusb-1.0", "libusb",
          "libxml-2.0", "libxml2",
          "libzstd", "zstd",
          "yaml-0.1", "libyaml");

  private Conan() {}

  static String architectureOf(Toolchain sdk) {
    String target = sdk.rustTarget();
    String processor = target.replaceFirst("-.*", "");
    return switch (processor) {
      case "aarch64" -> "armv8";
      case "armv7" -> target.endsWith("hf") ? "armv7hf" : "armv7";
      case "arm" -> "armv6";
      case "armv5te" -> "armv5el";
      case "riscv64gc" -> "riscv64";
      default ->
          processor
              .replaceFirst("^i.86", "x86")
              .replace("powerpc", "ppc")
              .replaceFirst("^ppc$", "ppc32");
    };
  }

  /** Returns NAME/VERSION for each pkg-config module in the sysroot. */
  static SortedSet<String> librariesOf(Toolchain sdk) throws IOException {
    SortedSet<String> found = new TreeSet<>();
    for (String folder : sdk.variable("PKG_CONFIG_PATH").split(":", -1)) {
      if (folder.startsWith(sdk.sysroot()) && Files.isDirectory(Path.of(folder))) {
        for (Path file : Trees.list(Path.of(folder))) {
          String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
          if (name.matches("[a-z0-9_][a-z0-9_+.-]{1,100}\\.pc") && Files.isRegularFile(file)) {
            String module = name.substring(0, name.length() - 3);
            Matcher version = VERSION.matcher(Files.readString(file, ISO_8859_1));
            if (version.find()) {
              found.add(
                  RECIPES.getOrDefault(module, module)
                      + "/"
                      + version.group(1).toLowerCase(Locale.ROOT));
            }
          }
        }
      }
    }
    return found;
  }
}
