package io.sdkfactory.http.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.engine.spec.FieldError;
import io.sdkfactory.engine.spec.InvalidSpecException;
import io.sdkfactory.engine.spec.Kind;
import io.sdkfactory.engine.spec.SpecParser;
import io.sdkfactory.engine.spec.SpecRequest;
import io.sdkfactory.engine.spec.Template;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The request form's content, as the spec that it spells. */
public record SpecForm(Form form, List<String> warnings) {
  private static final List<String> PLAIN =
      List.of("template", "machine", "distro", "image", "kind", "host", "project");
  private static final List<String> PACKAGE_LISTS = List.of("target", "host", "exclude");

  static SpecForm startingFrom(Template template, String project) {
    Map<String, String> values =
        new HashMap<>(Map.of("template", template.name(), "project", project));
    PLAIN.stream()
        .filter(template.defaults()::hasNonNull)
        .forEach(field -> values.put(field, template.defaults().get(field).asText()));
    return new SpecForm(new Form(values, List.of()), List.of());
  }

  /** Lists the two usual hosts, and any other that the template or the form has. */
  public List<String> hosts() {
    return Stream.of("x86_64", "aarch64", form.value("host"))
        .filter(host -> !host.isEmpty())
        .distinct()
        .toList();
  }

  /** Lists the kinds that the template does not refuse. */
  List<String> kinds(SpecParser specs) {
    return Stream.of(Kind.values())
        .map(Kind::toString)
        .filter(
            kind -> {
              Form plain =
                  new Form(Map.of("template", form.value("template"), "kind", kind), List.of());
              return new SpecForm(plain, List.of()).checkedBy(specs).form().error("kind").isEmpty();
            })
        .toList();
  }

  public String yaml() {
    ObjectNode spec = form.filled(PLAIN.toArray(String[]::new));
    for (String list : PACKAGE_LISTS) {
      form.words("packages." + list)
          .forEach(name -> spec.withObjectProperty("packages").withArrayProperty(list).add(name));
    }
    form.value("layers")
        .lines()
        .filter(line -> !line.isBlank())
        .forEach(line -> addLayer(spec, line.strip().split("\\s+", -1)));
    if (!form.value("force").isEmpty()) {
      spec.put("force", true);
    }
    return Formats.asYaml(spec);
  }

  /** Returns the faults that no field of the form shows. */
  public List<FieldError> otherErrors() {
    List<String> shown =
        Stream.of(
                PLAIN.stream().skip(1),
                PACKAGE_LISTS.stream().map(list -> "packages." + list),
                Stream.of("layers"))
            .flatMap(fields -> fields)
            .toList();
    return form.errors().stream()
        .filter(error -> shown.stream().noneMatch(field -> Form.isOf(error, field)))
        .toList();
  }

  SpecRequest parse(SpecParser specs) {
    return specs.parse(yaml().getBytes(UTF_8));
  }

  /** Returns this form with the faults that the parser finds in it. */
  SpecForm checkedBy(SpecParser specs) {
    try {
      return new SpecForm(form, parse(specs).warnings());
    } catch (InvalidSpecException e) {
      return new SpecForm(form.with(e.errors()), List.of());
    }
  }

  private static void addLayer(ObjectNode spec, String[] words) {
    ObjectNode layer = spec.withArrayProperty("layers").addObject().put("url", words[0]);
    if (words.length > 1) {
      layer.put("ref", words[1]);
    }
    Arrays.stream(words).skip(2).forEach(path -> layer.withArrayProperty("paths").add(path));
  }
}
