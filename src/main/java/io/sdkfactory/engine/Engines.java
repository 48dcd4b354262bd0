package io.sdkfactory.engine;

import io.quarkus.runtime.Startup;
import io.sdkfactory.engine.spec.NearestNames;
import io.sdkfactory.engine.spec.SpecParser;
import io.sdkfactory.engine.spec.Template;
import io.sdkfactory.engine.spec.Templates;
import io.sdkfactory.platform.settings.BadSettingException;
import io.sdkfactory.platform.settings.Settings;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the engine that a template names. */
@Startup
@Singleton
public final class Engines {
  private final Map<String, Engine> byName;

  Engines(Instance<Engine> engines, Templates templates) {
    byName = engines.stream().collect(Collectors.toMap(Engine::name, engine -> engine));
    for (Template template : templates.all()) {
      Engine engine = of(template);
      try {
        engine.check(template);
      } catch (IllegalArgumentException e) {
        throw new BadSettingException(
            "Cannot use the template " + template.name() + ": " + e.getMessage());
      }
    }
  }

  public Engine of(Template template) {
    Engine engine = byName.get(template.engine());
    if (engine == null) {
      throw new BadSettingException(
          "The template %s names the unknown engine '%s'. %s"
              .formatted(
                  template.name(),
                  template.engine(),
                  NearestNames.advice(template.engine(), byName.keySet())));
    }
    return engine;
  }

  @Produces
  @Singleton
  SpecParser specParser(Settings settings, Templates templates, ContainerRules containers) {
    return new SpecParser(
        settings,
        templates,
        (spec, template) ->
            Stream.concat(
                    of(template).check(spec, template).stream(), containers.check(spec).stream())
                .toList());
  }
}
