package io.sdkfactory.client.commands;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.client.Service;
import io.sdkfactory.client.Shell;
import io.sdkfactory.core.Json;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The plain fields of a spec. */
final class SpecOptions {
  @Option(names = "--template", paramLabel = "NAME")
  @Nullable String template;

  @Option(names = "--machine", paramLabel = "NAME")
  @Nullable String machine;

  @Option(names = "--distro", paramLabel = "NAME")
  @Nullable String distro;

  @Option(names = "--image", paramLabel = "NAME")
  @Nullable String image;

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      description = "standard, extensible, toolchain or buildtools.")
  @Nullable String kind;

  @Option(
      names = "--host",
      paramLabel = "ARCH",
      description = "The architecture that the SDK runs on.")
  @Nullable String host;

  @Option(names = "--project", paramLabel = "NAME")
  @Nullable String project;

  /** Returns the spec's fields that were given as options. */
  ObjectNode fields() {
    return Json.object(
        "template",
        template,
        "machine",
        machine,
        "distro",
        distro,
        "image",
        image,
        "kind",
        kind,
        "host",
        host,
        "project",
        project);
  }

  /** Returns those fields, with this machine as the host unless another is named. */
  ObjectNode forThisHost() {
    return fields().put("host", requireNonNullElse(host, Shell.architecture()));
  }

  String asOptions() {
    return fields()
        .propertyStream()
        .map(field -> "--" + field.getKey() + " " + field.getValue().asText())
        .collect(joining(" "));
  }

  boolean isEmpty() {
    return Stream.of(template, machine, distro, image, kind, host, project)
        .allMatch(Objects::isNull);
  }

  static String query(String path, ObjectNode fields) {
    String query = path;
    for (Map.Entry<String, JsonNode> field : fields.properties()) {
      query = Service.query(query, field.getKey(), field.getValue().asText());
    }
    return query;
  }
}
