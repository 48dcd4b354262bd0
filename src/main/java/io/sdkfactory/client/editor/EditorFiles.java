package io.sdkfactory.client.editor;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.sdkfactory.client.BuildFolders;
import io.sdkfactory.client.LockFile;
import io.sdkfactory.core.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

  public static String cmakePresets(Toolchain sdk, Kit kit, Board board) {
    Map<String, String> environment = new TreeMap<>();
    sdk.variables()
        .forEach((name, value) -> environment.put(name, value.replace("$", "${dollar}")));
    environment.put("PATH", String.join(":", sdk.path()) + ":$penv{PATH}");
    Map<String, String> cache =
        new TreeMap<>(
            Map.of(
                "CMAKE_EXPORT_COMPILE_COMMANDS",
                "ON",
                "CMAKE_TOOLCHAIN_FILE",
                kit.file("toolchain.cmake").toString()));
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
    ObjectNode build = Json.object("name", board.preset(), "configurePreset", board.preset());
    JsonNode test = build.deepCopy().set("output", Json.object("outputOnFailure", true));
    return pretty(
        Json.object(
            "version",
            3,
            "configurePresets",
            List.of(configure),
            "buildPresets",
            List.of(build),
            "testPresets",
            List.of(test)));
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
    for (String kind : List.of("configurePresets", "buildPresets", "testPresets")) {
      all.withArrayProperty(kind).add(Json.MAPPER.readTree(added).path(kind).get(0));
    }
    return Optional.of(pretty(all));
  }

  public static String clangd(Toolchain sdk) throws IOException {
    return filled(
        "clangd.yml",
        Map.of(
            "FLAGS",
            list(sdk.clangFlags().stream()),
            "CXX_FLAGS",
            list(sdk.cxxHeaders().stream().map(folder -> "-isystem" + folder))));
  }

  public static String cargo(Toolchain sdk, Kit kit) throws IOException {
    return filled(
        "cargo.toml",
        Map.of(
            "TARGET",
            sdk.rustTarget(),
            "LINKER",
            quoted(sdk.compiler()),
            "RUNNER",
            quoted(kit.file("run-target").toString()),
            "RUSTFLAGS",
            list(sdk.flags().stream().map(flag -> "-Clink-arg=" + flag)),
            "CFLAGS",
            quoted(String.join(" ", sdk.flags())),
            "CLANG_FLAGS",
            quoted(String.join(" ", sdk.clangFlags())),
            "SYSROOT",
            quoted(sdk.sysroot()),
            "PKG_CONFIG_PATH",
            quoted(sdk.variable("PKG_CONFIG_PATH"))));
  }

  /** Returns Conan's two profiles, by their paths in the project. */
  public static Map<String, String> conan(Kit kit, Board board) {
    return Map.of(
        board.folder() + "/conan-host", "include(" + kit.file("conan-host") + ")\n",
        board.folder() + "/conan-build", "include(" + kit.file("conan-build") + ")\n");
  }

  /** Returns Bazel's package and its options, by their paths in the project. */
  public static Map<String, String> bazel(Toolchain sdk, Kit kit, Board board) throws IOException {
    Map<String, String> values = new TreeMap<>(kit.valuesOf(sdk));
    values.putAll(Map.of("PRESET", board.preset(), "FOLDER", board.folder()));
    return Map.of(
        board.folder() + "/BUILD.bazel", filled("BUILD.bazel.in", values),
        board.folder() + "/bazelrc", filled("bazelrc", values));
  }

  /** VS Code talks to gdb through the client, so this names no SDK and no folder of the machine. */
  public static String launchSettings(Toolchain sdk, Board board) throws IOException {
    return filled(
        "launch.json",
        Map.of(
            "BUILD", quoted(board.buildFolder() + "/"),
            "LOCK",
                quoted(
                    "--lock=" + (board.name().isEmpty() ? "" : board.name() + ".") + LockFile.NAME),
            "ARCH",
                sdk.processor()
                    .replace("aarch64", "arm64")
                    .replaceFirst("^(i.86|riscv.*|powerpc.*)", "x86")));
  }

  /** Reads a template, and puts each value in the place of its {@code @NAME@}. */
  static String filled(String template, Map<String, String> values) throws IOException {
    String text =
        IOUtils.toString(
            Objects.requireNonNull(EditorFiles.class.getResource(template)),
            StandardCharsets.UTF_8);
    return Pattern.compile("@([A-Z_]+)@")
        .matcher(text)
        .replaceAll(
            name -> Matcher.quoteReplacement(Objects.requireNonNull(values.get(name.group(1)))));
  }

  /** JSON's strings and lists are YAML's and TOML's too. */
  static String list(Stream<String> items) {
    return items.map(EditorFiles::quoted).collect(joining(", ", "[", "]"));
  }

  private static String quoted(String text) {
    return TextNode.valueOf(text).toString();
  }

  static String pretty(JsonNode json) {
    return json.toPrettyString().replace("\" : ", "\": ") + "\n";
  }
}
