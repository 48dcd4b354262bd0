package io.sdkfactory.spec;

import io.sdkfactory.settings.Rewrite;
import io.sdkfactory.settings.Settings;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a request's fields. Where a value is bad the spec holds a stand-in, and is not to be used.
 */
final class SpecFields {
  private static final Map<String, String> HOST_ALIASES =
      Map.of("amd64", "x86_64", "arm64", "aarch64");

  private final ProjectFields projects;
  private final CodeFields code;
  private final Variables variables;
  private final List<String> builders;

  SpecFields(Settings settings) {
    projects = new ProjectFields(new RepositoryUrl(settings));
    code = new CodeFields(settings);
    variables = new Variables(settings);
    builders = settings.sandbox().builders().orElse(List.of()).stream().map(Rewrite::from).toList();
  }

  Spec read(Fields fields, @Nullable Template template) {
    fields.text("template", TextForm.NAME);
    Kind kind = fields.choice("kind", List.of(Kind.values())).orElse(Kind.STANDARD);
    Optional<String> image = fields.text("image", TextForm.NAME);
    String host = fields.text("host", TextForm.NAME).orElse("x86_64").toLowerCase(Locale.ROOT);
    Packages packages = packages(fields.mapping("packages"));
    Extensible extensible = extensible(fields.mapping("extensible"));
    Lock lock = LockParser.parse(fields.mapping("lock"));
    ProjectSource source = projects.source(fields);
    if (!(source instanceof RepoProject || source instanceof GitProject)) {
      fields.refuse("init", "applies only to a project named by 'repo' or 'git'");
    }
    return new Spec(
        fields.text("project", TextForm.PROJECT).orElse("default"),
        source == null && template != null ? template.name() : null,
        source instanceof KasProject kas ? kas : null,
        fields
            .text("machine", TextForm.NAME)
            .map(name -> template == null ? name : template.canonical("machine", name))
            .orElse(null),
        fields.text("distro", TextForm.NAME).orElse(null),
        kind.hasImage() ? image.orElse(null) : null,
        fields.text("multiconfig", TextForm.NAME).orElse(null),
        kind,
        HOST_ALIASES.getOrDefault(host, host),
        builder(fields),
        packages.equals(Packages.NONE) ? null : packages,
        fields.nameList("features"),
        projects.layers(fields),
        variables.read(fields.mapping("variables")),
        kind == Kind.EXTENSIBLE ? extensible : null,
        fields.choices("companions", List.of(Companion.values())),
        lock.equals(Lock.EMPTY) ? null : lock,
        Tests.read(fields.mapping("tests")),
        source instanceof RepoProject repo ? repo : null,
        source instanceof GitProject git ? git : null,
        source instanceof SetupProject setup ? setup : null,
        code.read(fields, "init", template),
        code.read(fields, "conf", template));
  }

  private @Nullable String builder(Fields fields) {
    if (builders.isEmpty()) {
      fields.refuse("builder", "the operator has named no further builder images");
      return null;
    }
    return fields.choice("builder", builders).orElse(null);
  }

  private static Packages packages(Fields fields) {
    Packages packages =
        new Packages(
            fields.nameList("target"),
            fields.nameList("host"),
            fields.nameList("exclude"),
            fields.nameList("feed"));
    fields.rejectUnknown();
    Set<String> requested = new HashSet<>(packages.target());
    requested.addAll(packages.host());
    packages.exclude().stream()
        .filter(requested::contains)
        .forEach(name -> fields.reject("exclude", "'" + name + "' is also requested"));
    return packages;
  }

  private static Extensible extensible(Fields fields) {
    Extensible.Type type =
        fields.choice("type", List.of(Extensible.Type.values())).orElse(Extensible.Type.FULL);
    Extensible options =
        new Extensible(
            type,
            fields.flag("includeToolchain").orElse(type == Extensible.Type.FULL),
            fields.flag("includePkgdata").orElse(false),
            fields.text("updateChannel", TextForm.NAME).orElse(null));
    fields.rejectUnknown();
    return options;
  }
}
