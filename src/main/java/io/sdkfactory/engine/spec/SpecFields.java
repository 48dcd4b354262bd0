package io.sdkfactory.engine.spec;

import io.sdkfactory.platform.settings.Rewrite;
import io.sdkfactory.platform.settings.Settings;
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
record SpecFields(Settings settings) {
  private static final Map<String, String> HOST_ALIASES =
      Map.of("amd64", "x86_64", "arm64", "aarch64");

  Spec read(Fields fields, @Nullable Template template) {
    ProjectFields projects = new ProjectFields(new RepositoryUrl(settings));
    CodeFields code = new CodeFields(settings);
    Variables variables = new Variables(settings.allowedVariables().orElse(List.of()));
    fields.text("template", TextForm.NAME);
    Kind kind = fields.choice("kind", List.of(Kind.values())).orElse(Kind.STANDARD);
    Optional<String> machine = fields.text("machine", TextForm.NAME);
    Optional<String> image = fields.text("image", TextForm.NAME);
    String host = fields.text("host", TextForm.NAME).orElse("x86_64").toLowerCase(Locale.ROOT);
    Packages packages = packages(fields.mapping("packages"));
    Extensible extensible = extensible(fields.mapping("extensible"));
    Lock lock = LockParser.parse(fields.mapping("lock"));
    ProjectSource source = projects.source(fields);
    if (!(source instanceof RepoProject || source instanceof GitProject)) {
      fields.refuse("init", "applies only to a project named by 'repo' or 'git'");
    }
    YoctoSpec yocto =
        YoctoSpecBuilder.builder()
            .kas(source instanceof KasProject kas ? kas : null)
            .repo(source instanceof RepoProject repo ? repo : null)
            .git(source instanceof GitProject git ? git : null)
            .setup(source instanceof SetupProject setup ? setup : null)
            .multiconfig(fields.text("multiconfig", TextForm.NAME).orElse(null))
            .features(fields.nameList("features"))
            .layers(projects.layers(fields))
            .variables(variables.read(fields.mapping("variables")))
            .extensible(kind == Kind.EXTENSIBLE ? extensible : null)
            .init(code.read(fields, "init", template))
            .conf(code.read(fields, "conf", template))
            .build();
    return SpecBuilder.start()
        .project(fields.text("project", TextForm.PROJECT).orElse("default"))
        .from(From.read(fields))
        .template(source == null && template != null ? template.name() : null)
        .machine(
            machine
                .map(name -> template == null ? name : template.canonical("machine", name))
                .orElse(null))
        .distro(fields.text("distro", TextForm.NAME).orElse(null))
        .image(kind.hasImage() ? image.orElse(null) : null)
        .kind(kind)
        .host(HOST_ALIASES.getOrDefault(host, host))
        .builder(builder(fields))
        .packages(packages.equals(Packages.NONE) ? null : packages)
        .companions(fields.choices("companions", List.of(Companion.values())))
        .yocto(yocto)
        .debian(DebianSpec.read(fields))
        .lock(lock.equals(Lock.EMPTY) ? null : lock)
        .tests(Tests.read(fields.mapping("tests")))
        .build();
  }

  private @Nullable String builder(Fields fields) {
    List<String> builders =
        settings.sandbox().builders().orElse(List.of()).stream().map(Rewrite::from).toList();
    if (builders.isEmpty()) {
      fields.refuse("builder", "the operator has named no further builder images");
      return null;
    }
    return fields.choice("builder", builders).orElse(null);
  }

  private static Packages packages(Fields fields) {
    Packages packages =
        new Packages(
            fields.packageList("target"),
            fields.packageList("host"),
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
