package io.sdkfactory.engine.yocto;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.sdkfactory.spec.Spec;
import io.sdkfactory.spec.Template;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A template's kas configuration with a spec applied to it. */
final class KasFile {
  // kas writes these entries sorted by key, and the spec's have to come last.
  private static final String SPEC_ENTRY = "zzz-sdk-factory";

  private KasFile() {}

  static String of(Spec spec, Template template) throws JsonProcessingException {
    ObjectNode kas = template.definition().deepCopy().withObjectProperty("kas");
    Target target = Target.of(spec);
    kas.put("machine", spec.machine());
    kas.put("distro", spec.distro());
    kas.put("target", target.recipe());
    kas.put("task", target.task());
    kas.withObjectProperty("local_conf_header").put(SPEC_ENTRY, LocalConf.forBuild(spec));

    ObjectNode repos = kas.withObjectProperty("repos");
    for (String layer : bundledLayers(template)) {
      repos.withObjectProperty(layer).put("path", "/job/layers/" + layer);
    }
    spec.pins()
        .repositories()
        .forEach((name, pin) -> repos.withObjectProperty(name).put("commit", pin.commit()));
    return new YAMLMapper().writeValueAsString(kas);
  }

  static List<String> bundledLayers(Template template) {
    return template.definition().path("layers").valueStream().map(JsonNode::asText).toList();
  }

  static Set<String> remoteRepositories(Template template) {
    return template
        .definition()
        .at("/kas/repos")
        .propertyStream()
        .filter(repository -> repository.getValue().has("url"))
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }
}
