package io.sdkfactory.engine.spec;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.platform.settings.BadSettingException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads a folder of template files. One can extend another here, or one read earlier. */
record TemplateFolder(Path folder, Map<String, Path> files, Map<String, Template> earlier) {
  private static final List<String> COMMON_KEYS =
      List.of("description", "engine", "extends", "default", "defaults");

  static List<Template> read(Path folder, Map<String, Template> earlier) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new BadSettingException("The template folder " + folder + " does not exist");
    }
    Map<String, Path> files = new TreeMap<>();
    try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, "*.{yml,yaml}")) {
      found.forEach(
          file -> files.put(file.getFileName().toString().replaceFirst("\\.ya?ml$", ""), file));
    }
    TemplateFolder reader = new TemplateFolder(folder.toAbsolutePath(), files, earlier);
    return files.keySet().stream().map(name -> reader.read(name, List.of())).toList();
  }

  private Template read(String name, List<String> heirs) {
    Path file = requireNonNull(files.get(name));
    try {
      Optional<String> badName = TextForm.NAME.fault(name);
      if (badName.isPresent()) {
        throw new IOException("its name " + badName.get());
      }
      if (!(Yaml.MAPPER.readTree(file.toFile()) instanceof ObjectNode content)) {
        throw new IOException("it is not a mapping");
      }
      Optional<Template> base =
          content.has("extends")
              ? Optional.of(base(content.get("extends").asText(), name, heirs))
              : Optional.empty();
      String engine = content.path("engine").asText(base.map(Template::engine).orElse(""));
      if (engine.isEmpty() || (content.has("defaults") && !content.get("defaults").isObject())) {
        throw new IOException("it needs 'engine' or 'extends', and 'defaults' has to be a mapping");
      }
      ObjectNode defaults = content.withObjectProperty("defaults");
      ObjectNode definition = content.deepCopy().remove(COMMON_KEYS);
      return new Template(
          name,
          content.path("description").asText(),
          engine,
          content.path("default").asBoolean(),
          base.map(below -> Overlay.of(below.defaults(), defaults)).orElse(defaults),
          base.map(below -> Overlay.of(below.definition(), definition)).orElse(definition),
          Stream.of(
                  Stream.of(folder),
                  base.stream().flatMap(t -> t.folders().stream()),
                  earlier.values().stream().flatMap(t -> t.folders().stream()))
              .flatMap(folders -> folders)
              .distinct()
              .toList());
    } catch (IOException e) {
      throw new BadSettingException("Cannot read the template " + file + ": " + e.getMessage());
    }
  }

  /** A template that extends its own name means the one that it replaces. */
  private Template base(String wanted, String name, List<String> heirs) throws IOException {
    if (heirs.contains(wanted)) {
      throw new IOException("it and " + wanted + " extend each other");
    }
    if (files.containsKey(wanted) && !wanted.equals(name)) {
      return read(wanted, Stream.concat(heirs.stream(), Stream.of(name)).toList());
    }
    Template base = earlier.get(wanted);
    if (base == null) {
      throw new IOException("it extends the unknown template '" + wanted + "'");
    }
    return base;
  }
}
