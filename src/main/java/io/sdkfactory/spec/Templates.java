package io.sdkfactory.spec;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.sdkfactory.settings.Rewrite;
import io.sdkfactory.settings.Settings;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The shipped templates and the operator's, read once at start. */
@Singleton
public final class Templates {
  private static final ObjectMapper YAML =
      YAMLMapper.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();

  private final Map<String, Template> byName = new TreeMap<>();
  private final Map<String, Template> byDistro = new TreeMap<>();

  public Templates(Settings settings) throws IOException {
    Path shipped = settings.home().resolve("sdk-templates");
    load(shipped, List.of(shipped));
    for (Path folder : settings.templateDirs().orElse(List.of())) {
      load(folder, List.of(folder, shipped));
    }
    for (Rewrite choice : settings.defaultTemplates().orElse(List.of())) {
      if (!byName.containsKey(choice.to())) {
        throw new IllegalArgumentException(
            "SDK_FACTORY_DEFAULT_TEMPLATES names the unknown template '%s'. %s"
                .formatted(choice.to(), NearestNames.advice(choice.to(), names())));
      }
      byDistro.put(choice.from(), byName.get(choice.to()));
    }
    byDistro.replaceAll((distro, template) -> byName.getOrDefault(template.name(), template));
  }

  public List<Template> all() {
    return List.copyOf(byName.values());
  }

  public Optional<Template> named(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  public Optional<Template> defaultFor(String distro) {
    return Optional.ofNullable(byDistro.get(distro));
  }

  public List<String> distrosSelecting(Template template) {
    return byDistro.keySet().stream()
        .filter(distro -> template.equals(byDistro.get(distro)))
        .toList();
  }

  Set<String> names() {
    return byName.keySet();
  }

  Set<String> distrosWithDefault() {
    return byDistro.keySet();
  }

  private void load(Path folder, List<Path> bundleFolders) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new IllegalArgumentException("The template folder " + folder + " does not exist");
    }
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(f -> f.toString().matches(".*\\.ya?ml")).sorted().toList()) {
        Template template = read(file, bundleFolders);
        byName.put(template.name(), template);
        if (template.isDefault()) {
          byDistro.put(template.distro(), template);
        }
      }
    }
  }

  private static Template read(Path file, List<Path> bundleFolders) {
    String name = file.getFileName().toString().replaceFirst("\\.ya?ml$", "");
    try {
      if (!(YAML.readTree(file.toFile()) instanceof ObjectNode content)
          || !content.path("engine").isTextual()
          || !(content.get("defaults") instanceof ObjectNode defaults)) {
        throw new IOException("it needs an 'engine' and a mapping of 'defaults'");
      }
      return new Template(
          name,
          content.path("description").asText(),
          content.path("engine").asText(),
          content.path("default").asBoolean(),
          defaults,
          content.deepCopy().remove(List.of("description", "engine", "default", "defaults")),
          bundleFolders);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "Cannot read the template " + file + ": " + e.getMessage(), e);
    }
  }
}
