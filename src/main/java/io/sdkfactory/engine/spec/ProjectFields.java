package io.sdkfactory.engine.spec;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the fields that name repositories: a project in one of its forms, and further layers. */
record ProjectFields(RepositoryUrl urls) {
  static final List<String> FORMS = List.of("kas", "repo", "git", "setup");

  private static final Pattern AS_KAS_LISTS = Pattern.compile(":");

  static Optional<String> formIn(Fields spec) {
    return FORMS.stream().filter(spec::has).findFirst();
  }

  @Nullable ProjectSource source(Fields spec) {
    FORMS.forEach(spec::expect);
    String form = formIn(spec).orElse(null);
    if (form == null) {
      return null;
    }
    FORMS.stream()
        .filter(other -> !other.equals(form) && spec.has(other))
        .forEach(other -> spec.reject(other, "cannot go with '" + form + "'; name one project"));
    Fields fields = spec.mapping(form);
    String url = url(fields);
    String ref = fields.text("ref", TextForm.REF).orElse(null);
    ProjectSource source =
        switch (form) {
          case "kas" -> new KasProject(url, ref, kasFiles(fields));
          case "repo" ->
              new RepoProject(
                  url,
                  ref,
                  fields.text("manifest", TextForm.PATH).orElse("default.xml"),
                  groups(fields));
          case "git" -> new GitProject(url, ref);
          default ->
              new SetupProject(
                  url,
                  ref,
                  fields.required("file", TextForm.PATH),
                  fields.text("configuration", TextForm.NAME).orElse(null),
                  fields.allParsed("fragments", ProjectFields::fragment));
        };
    fields.rejectUnknown();
    return source;
  }

  List<Layer> layers(Fields spec) {
    Set<String> lockNames = new HashSet<>();
    return spec.recordsOrTexts(
        "layers",
        entry -> {
          Layer layer =
              new Layer(
                  url(entry),
                  entry.text("ref", TextForm.REF).orElse(null),
                  entry.texts("paths", TextForm.PATH));
          if (!lockNames.add(layer.lockName())) {
            entry.reject(
                "url",
                "ends in the same name as an earlier entry's; list one repository's layers in 'paths'");
          }
          return layer;
        },
        ProjectFields::layerByName);
  }

  private String url(Fields repository) {
    String url = repository.required("url", TextForm.URL);
    urls.fault(url).ifPresent(fault -> repository.reject("url", fault));
    return url;
  }

  private static List<String> kasFiles(Fields kas) {
    List<String> files = kas.split("files", AS_KAS_LISTS, TextForm.PATH);
    if (files.isEmpty()) {
      kas.reject("files", "is required: the project's kas files, such as [kas/board.yml]");
    }
    return files;
  }

  /**
   * Reads the groups, also in the form that vendors' guides give to repo: {@code -g default,-docs}.
   */
  private static List<String> groups(Fields repo) {
    return repo
        .allParsed(
            "groups",
            text -> {
              List<String> groups = Arrays.asList(text.split("[, ]+", -1));
              groups.forEach(group -> TextForm.VARIABLE.check(group.replaceFirst("^-", "")));
              return groups;
            })
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private static String fragment(String name) {
    if (!TextForm.REF.check(name).matches("[^/]+/.+")) {
      throw new IllegalArgumentException(
          "must be LAYER/NAME, such as machine/qemuarm64 or core/yocto/sbom-cve-check");
    }
    return name;
  }

  private static Layer layerByName(String name) {
    if (name.contains("/") || name.contains("@")) {
      throw new IllegalArgumentException(
          "must be a layer's name in the index, such as meta-python, or {url: ..., ref: ..., paths: [...]}");
    }
    return Layer.named(TextForm.NAME.check(name));
  }
}
