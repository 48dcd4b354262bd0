package io.sdkfactory.engine.debian;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import io.sdkfactory.core.Json;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.engine.spec.Template;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * The Debian engine's part of a template.
 *
 * @param gcc the major version of the suite's compiler
 * @param images named sets of target packages
 * @param generators for a library, the host packages that come with it
 */
@JsonIgnoreProperties(Template.ALIASES)
record DebianTemplate(
    @JsonProperty(required = true) String suite,
    @JsonProperty(required = true) String gcc,
    @JsonProperty(required = true) List<String> machines,
    @JsonProperty(required = true) Map<String, List<String>> images,
    @JsonSetter(nulls = Nulls.AS_EMPTY) Map<String, List<String>> generators,
    @JsonSetter(nulls = Nulls.AS_EMPTY) List<AptRepository> repositories) {

  /**
   * A repository besides Debian's.
   *
   * @param key the file, beside the template, of the public key that signs it
   */
  record AptRepository(
      @JsonProperty(required = true) String url,
      @JsonProperty(required = true) String suite,
      @JsonSetter(nulls = Nulls.AS_EMPTY) List<String> components,
      @JsonProperty(required = true) String key) {}

  static DebianTemplate of(Template template) {
    try {
      DebianTemplate debian = Json.MAPPER.treeToValue(template.definition(), DebianTemplate.class);
      debian.repositories().forEach(repository -> template.bundled(repository.key()));
      return debian;
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(e.getOriginalMessage(), e);
    }
  }

  /** Returns the image's packages and the spec's own. */
  List<String> packagesFor(Spec spec) {
    SortedSet<String> packages = new TreeSet<>(spec.requestedPackages().names().target());
    if (spec.image() != null) {
      packages.addAll(images.getOrDefault(spec.image(), List.of()));
    }
    return List.copyOf(packages);
  }
}
