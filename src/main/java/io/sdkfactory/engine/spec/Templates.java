package io.sdkfactory.engine.spec;

import io.sdkfactory.platform.settings.BadSettingException;
import io.sdkfactory.platform.settings.Rewrite;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The shipped templates and the operator's, read once at start. */
@Singleton
public final class Templates {
  private final Map<String, Template> byName = new TreeMap<>();
  private final Map<String, Template> byDistro = new TreeMap<>();

  public Templates(Settings settings) throws IOException {
    load(settings.home().resolve("sdk-templates"));
    for (Path folder : settings.templateDirs().orElse(List.of())) {
      load(folder);
    }
    for (Rewrite choice : settings.defaultTemplates().orElse(List.of())) {
      if (!byName.containsKey(choice.to())) {
        throw new BadSettingException(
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

  private void load(Path folder) throws IOException {
    for (Template template : TemplateFolder.read(folder, new TreeMap<>(byName))) {
      byName.put(template.name(), template);
      if (template.isDefault()) {
        byDistro.put(template.distro(), template);
      }
    }
  }
}
