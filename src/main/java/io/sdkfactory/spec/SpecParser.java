package io.sdkfactory.spec;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** Turns a request into its canonical spec, or reports all that is wrong with it. */
public final class SpecParser {
  private static final List<String> UNSUPPORTED_FIELDS =
      List.of("kas", "layers", "features", "variables", "companions");
  private static final String UNSUPPORTED = "is not supported by this version of SDK Factory";
  private static final Map<String, String> HOST_ALIASES =
      Map.of("amd64", "x86_64", "arm64", "aarch64");
  private static final int MAX_ERRORS = 100;

  private final Templates templates;
  private final BiFunction<Spec, Template, List<FieldError>> engineRules;

  public SpecParser(Templates templates, BiFunction<Spec, Template, List<FieldError>> engineRules) {
    this.templates = templates;
    this.engineRules = engineRules;
  }

  public SpecRequest parse(byte[] body) {
    return parse(SpecDocument.read(body));
  }

  /** The spec that these top-level fields alone spell. */
  public Spec parse(Map<String, String> plainFields) {
    ObjectNode given = JsonNodeFactory.instance.objectNode();
    plainFields.forEach(given::put);
    return parse(given).spec();
  }

  private SpecRequest parse(ObjectNode given) {
    List<FieldError> errors = new ArrayList<>();
    Optional<Template> template = chooseTemplate(new Fields(given, errors));
    Fields fields =
        new Fields(template.map(t -> Overlay.of(t.defaults(), given)).orElse(given), errors);

    Spec spec = readSpec(fields, template.map(Template::name).orElse(""));
    boolean force = fields.flag("force").orElse(false);
    UNSUPPORTED_FIELDS.forEach(name -> fields.refuse(name, UNSUPPORTED));
    fields.rejectUnknown();
    if (given.hasNonNull("extensible") && spec.kind() != Kind.EXTENSIBLE) {
      fields.reject("extensible", "applies only with kind: extensible");
    }
    if (template.isPresent()) {
      fields.require("machine", "distro");
      if (spec.kind().hasImage()) {
        fields.require("image");
      }
      errors.addAll(engineRules.apply(spec, template.get()));
    }
    if (!errors.isEmpty()) {
      throw new InvalidSpecException(firstPerField(errors));
    }
    return new SpecRequest(spec, force, warnings(given, spec));
  }

  private Optional<Template> chooseTemplate(Fields given) {
    if (given.has("template")) {
      Optional<String> name = given.text("template", TextForm.NAME);
      if (name.isPresent() && templates.named(name.get()).isEmpty()) {
        String advice = NearestNames.advice(name.get(), templates.names());
        given.reject("template", "'" + name.get() + "' is not a known template. " + advice);
      }
      return name.flatMap(templates::named);
    }
    if (!given.has("distro")) {
      given.reject(
          "template", "is required unless a distro selects one; see GET /api/v1/templates");
    }
    Optional<String> distro = given.text("distro", TextForm.NAME);
    if (distro.isPresent() && templates.defaultFor(distro.get()).isEmpty()) {
      String advice = NearestNames.advice(distro.get(), templates.distrosWithDefault());
      given.reject(
          "distro", "'" + distro.get() + "' selects no template, and none is named. " + advice);
    }
    return distro.flatMap(templates::defaultFor);
  }

  /** Where a value is bad the result holds a stand-in, and must not outlive the errors. */
  private static Spec readSpec(Fields fields, String template) {
    fields.text("template", TextForm.NAME);
    Kind kind = fields.choice("kind", List.of(Kind.values())).orElse(Kind.STANDARD);
    Optional<String> image = fields.text("image", TextForm.NAME);
    String host = fields.text("host", TextForm.NAME).orElse("x86_64").toLowerCase(Locale.ROOT);
    Packages packages = readPackages(fields.mapping("packages"));
    Extensible extensible = readExtensible(fields.mapping("extensible"));
    Lock lock = LockParser.parse(fields.mapping("lock"));
    return new Spec(
        fields.text("project", TextForm.PROJECT).orElse("default"),
        template,
        fields.text("machine", TextForm.NAME).orElse(""),
        fields.text("distro", TextForm.NAME).orElse(""),
        kind.hasImage() ? image.orElse("") : null,
        kind,
        HOST_ALIASES.getOrDefault(host, host),
        packages.equals(Packages.NONE) ? null : packages,
        kind == Kind.EXTENSIBLE ? extensible : null,
        lock.equals(Lock.EMPTY) ? null : lock);
  }

  private static Packages readPackages(Fields fields) {
    Packages packages =
        new Packages(
            fields.texts("target", TextForm.NAME),
            fields.texts("host", TextForm.NAME),
            fields.texts("exclude", TextForm.NAME));
    fields.rejectUnknown();
    packages.exclude().stream()
        .filter(name -> packages.target().contains(name) || packages.host().contains(name))
        .forEach(name -> fields.reject("exclude", "'" + name + "' is also requested"));
    return packages;
  }

  private static Extensible readExtensible(Fields fields) {
    Extensible.Type type =
        fields.choice("type", List.of(Extensible.Type.values())).orElse(Extensible.Type.FULL);
    Extensible options =
        new Extensible(
            type,
            fields.flag("includeToolchain").orElse(type == Extensible.Type.FULL),
            fields.flag("includePkgdata").orElse(false));
    fields.refuse("updateChannel", UNSUPPORTED);
    fields.rejectUnknown();
    return options;
  }

  private static List<String> warnings(ObjectNode given, Spec spec) {
    List<String> warnings = new ArrayList<>();
    if (given.hasNonNull("image") && !spec.kind().hasImage()) {
      warnings.add("image: has no effect on a " + spec.kind() + " SDK, and is left out");
    }
    spec.requestedPackages().host().stream()
        .filter(name -> !name.startsWith("nativesdk-") && !name.contains("-cross-canadian-"))
        .map(
            name ->
                "packages.host: '%s' looks like a target package; try nativesdk-%<s"
                    .formatted(name))
        .forEach(warnings::add);
    return List.copyOf(warnings);
  }

  /** A field's later faults only follow from its first. */
  private static List<FieldError> firstPerField(List<FieldError> errors) {
    Map<String, FieldError> first = new LinkedHashMap<>();
    errors.forEach(error -> first.putIfAbsent(error.field(), error));
    return first.values().stream().limit(MAX_ERRORS).toList();
  }
}
