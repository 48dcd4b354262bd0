package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.platform.settings.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Turns a request into canonical specs, or reports all that is wrong with it. */
public record SpecParser(
    Settings settings,
    Templates templates,
    BiFunction<Spec, Template, List<FieldError>> engineRules) {
  private static final int MAX_ERRORS = 100;

  public SpecRequest parse(byte[] body) {
    PastedText.refuse(SpecDocument.decode(body));
    return parse(SpecDocument.read(body));
  }

  /** Returns the spec that these top-level fields alone spell. */
  public Spec parse(Map<String, String> plainFields) {
    ObjectNode given = JsonNodeFactory.instance.objectNode();
    plainFields.forEach(given::put);
    return parse(given).spec();
  }

  SpecRequest parse(ObjectNode given) {
    refuseKasFile(given);
    List<FieldError> errors = new ArrayList<>();
    Fields fields = new Fields(given, errors);
    YoctoHabits.refuseIn(given, fields);
    Optional<Template> template = chooseTemplate(fields);
    ObjectNode completed =
        template.map(chosen -> Overlay.of(chosen.defaults(), given)).orElse(given);
    boolean force = new Fields(completed, errors).flag("force").orElse(false);

    List<Spec> specs =
        Matrix.expand(completed.deepCopy().without("force")).stream()
            .map(one -> new Fields(one, errors))
            .takeWhile(one -> !one.isHopeless())
            .map(one -> read(one, template, errors))
            .distinct()
            .toList();
    if (specs.stream().noneMatch(spec -> spec.kind() == Kind.EXTENSIBLE)) {
      fields.refuse("extensible", "applies only with kind: extensible");
    }
    if (!errors.isEmpty()) {
      throw new InvalidSpecException(firstPerField(errors));
    }
    return new SpecRequest(
        specs,
        force,
        specs.stream().flatMap(spec -> warnings(given, spec, template)).distinct().toList());
  }

  private Spec read(Fields fields, Optional<Template> template, List<FieldError> errors) {
    Spec spec = new SpecFields(settings).read(fields, template.orElse(null));
    CodeFields.checkConf(spec, fields);
    fields.expect("force");
    fields.rejectUnknown();
    if (template.isPresent()) {
      if (spec.yocto().source() == null) {
        fields.require("machine", "distro");
      }
      if (spec.yocto().kas() == null && spec.kind().hasImage()) {
        fields.require("image");
      }
      errors.addAll(engineRules.apply(spec, template.get()));
    } else if (fields.has("from") && !fields.has("template")) {
      From.refuseWhatTheBaseSettles(spec, fields);
    }
    return spec;
  }

  private Optional<Template> chooseTemplate(Fields given) {
    Optional<String> form = ProjectFields.formIn(given);
    if (form.isPresent()) {
      given.refuse(
          "template",
          "cannot go with '%s'; a %<s project brings its own layers".formatted(form.get()));
      return Optional.of(Template.FOR_KAS_PROJECTS);
    }
    if (given.has("template")) {
      Optional<String> name = given.text("template", TextForm.NAME);
      if (name.isPresent() && templates.named(name.get()).isEmpty()) {
        String advice = NearestNames.advice(name.get(), templates.names());
        given.reject("template", "'" + name.get() + "' is not a known template. " + advice);
      }
      return name.flatMap(templates::named);
    }
    if (given.has("from")) {
      return Optional.empty();
    }
    if (!given.has("distro")) {
      given.reject(
          "template",
          "is required, unless there is a project (kas, repo, git or setup), a base (from) or a distro that selects one; see GET /api/v1/templates");
    }
    Optional<String> distro = given.text("distro", TextForm.NAME);
    if (distro.isPresent() && templates.defaultFor(distro.get()).isEmpty()) {
      String advice = NearestNames.advice(distro.get(), templates.distrosWithDefault());
      given.reject(
          "distro", "'" + distro.get() + "' selects no template, and none is named. " + advice);
    }
    return distro.flatMap(templates::defaultFor);
  }

  private static void refuseKasFile(ObjectNode given) {
    if (given.path("header").has("version")) {
      throw InvalidSpecException.inBody(
          "is a kas file, not a spec. Commit it to a repository, and send: "
              + "{\"kas\": {\"url\": \"https://example.org/project.git\", \"ref\": \"main\", \"files\": [\"path/to/this.yml\"]}}");
    }
  }

  private static Stream<String> warnings(ObjectNode given, Spec spec, Optional<Template> template) {
    List<String> warnings = new ArrayList<>(CodeFields.warnings(spec));
    warnings.addAll(YoctoHabits.warnings(spec));
    if (given.hasNonNull("image") && !spec.kind().hasImage()) {
      warnings.add("image: has no effect on a " + spec.kind() + " SDK, and is left out");
    }
    spec.requestedPackages().host().stream()
        .filter(name -> template.filter(chosen -> chosen.engine().equals("yocto")).isPresent())
        .filter(name -> !name.startsWith("nativesdk-") && !name.contains("-cross-canadian-"))
        .map(
            name ->
                "packages.host: '%s' looks like a target package; try nativesdk-%<s"
                    .formatted(name))
        .forEach(warnings::add);
    return warnings.stream();
  }

  /** Keeps only the first fault of each field, as the later ones follow from it. */
  private static List<FieldError> firstPerField(List<FieldError> errors) {
    Map<String, FieldError> first = new LinkedHashMap<>();
    errors.forEach(error -> first.putIfAbsent(error.field(), error));
    return first.values().stream().limit(MAX_ERRORS).toList();
  }
}
