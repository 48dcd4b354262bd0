package io.sdkfactory.client.editor;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.sdkfactory.client.BuildFolders;
import io.sdkfactory.core.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;

/** The content of each file that {@code init} can write. */
public final class EditorFiles {
  public static final String PRESETS = "CMakeUserPresets.json";
  public static final String DEV_CONTAINER = ".devcontainer/devcontainer.json";

  private EditorFiles() {}

  public static String devContainer(String name, String image) {
    return pretty(Json.object("name", name, "image", image));
  }

  public static String cmakePresets(Toolchain sdk, Board board) {
    Map<String, String> environment = new TreeMap<>();
    sdk.variables()
        .forEach((name, value) -> environment.put(name, value.replace("$", "${dollar}")));
    environment.put("PATH", String.join(":", sdk.path()) + ":$penv{PATH}");
    Map<String, String> cache = new TreeMap<>(Map.of("CMAKE_EXPORT_COMPILE_COMMANDS", "ON"));
    String toolchainFile = sdk.variable("OE_CMAKE_TOOLCHAIN_FILE");
    if (toolchainFile.isEmpty()) {
      cache.put("CMAKE_SYSTEM_NAME", "Linux");
      cache.put("CMAKE_SYSTEM_PROCESSOR", sdk.variable("OECORE_TARGET_ARCH"));
      cache.put("CMAKE_SYSROOT", sdk.variable("SDKTARGETSYSROOT"));
      // CMake would otherwise take from the host what the sysroot lacks.
      for (String kind : List.of("INCLUDE", "LIBRARY", "PACKAGE")) {
        cache.put("CMAKE_FIND_ROOT_PATH_MODE_" + kind, "ONLY");
      }
      cache.put("CMAKE_FIND_ROOT_PATH_MODE_PROGRAM", "NEVER");
    } else {
      cache.put("CMAKE_TOOLCHAIN_FILE", toolchainFile);
    }
    JsonNode configure =
        Json.object(
            "name",
            board.preset(),
            "binaryDir",
            "${sourceDir}/" + board.buildFolder(),
            "cacheVariables",
            cache,
            "environment",
            environment);
    return pretty(
        Json.object(
            "version", 3,
            "configurePresets", List.of(configure),
            "buildPresets",
                List.of(Json.object("name", board.preset(), "configurePreset", board.preset()))));
  }

  /** Adds a board's presets to a file that has another board's. Any other file gives nothing. */
  public static Optional<String> joinedPresets(String present, String added, Board board)
      throws IOException {
    if (!BuildFolders.CACHED_SDK.matcher(present).find()) {
      return Optional.empty();
    }
    ObjectNode all = Json.MAPPER.readValue(present, ObjectNode.class);
    if (all.path("configurePresets").findValuesAsText("name").contains(board.preset())) {
      return Optional.empty();
    }
    for (String kind : List.of("configurePresets", "buildPresets")) {
      all.withArrayProperty(kind).add(Json.MAPPER.readTree(added).path(kind).get(0));
    }
    return Optional.of(pretty(all));
  }

  public static String clangd(Toolchain sdk) throws IOException {
    String sysroot = "--sysroot=" + sdk.variable("SDKTARGETSYSROOT");
    return template("clangd.yml")
        .replace("@FLAGS@", list(Stream.of("--target=" + sdk.triple(), sysroot)))
        .replace("@CXX_FLAGS@", list(sdk.cxxHeaders().stream().map(folder -> "-isystem" + folder)));
  }

  public static String cargo(Toolchain sdk) throws IOException {
    String target = sdk.triple().replaceFirst("^[^-]*", rustProcessorOf(sdk));
    return template("cargo.toml")
        .replace("@TARGET@", target)
        .replace("@LINKER@", quoted(sdk.compiler()))
        .replace("@RUSTFLAGS@", list(sdk.flags().stream().map(flag -> "-Clink-arg=" + flag)))
        .replace("@CFLAGS@", quoted(String.join(" ", sdk.flags())))
        .replace("@SYSROOT@", quoted(sdk.variable("SDKTARGETSYSROOT")))
        .replace("@PKG_CONFIG_PATH@", quoted(sdk.variable("PKG_CONFIG_PATH")));
  }

  private static String rustProcessorOf(Toolchain sdk) {
    String processor = sdk.triple().replaceFirst("-.*", "");
    String flags = String.join(" ", sdk.flags());
    return switch (processor) {
      case "riscv64" -> "riscv64gc";
      case "arm" ->
          flags.matches(".*=(armv5|arm9).*")
              ? "armv5te"
              : flags.matches(".*=(armv6|arm11).*") ? "arm" : "armv7";
      default -> processor;
    };
  }

  private static String template(String name) throws IOException {
    return IOUtils.toString(
        Objects.requireNonNull(EditorFiles.class.getResource(name)), StandardCharsets.UTF_8);
  }

  /** JSON's strings and lists are YAML's and TOML's too. */
  private static String list(Stream<String> items) {
    return items.map(EditorFiles::quoted).collect(joining(", ", "[", "]"));
  }

  private static String quoted(String text) {
    return TextNode.valueOf(text).toString();
  }

  static String pretty(JsonNode json) {
    return json.toPrettyString().replace("\" : ", "\": ") + "\n";
  }
}
