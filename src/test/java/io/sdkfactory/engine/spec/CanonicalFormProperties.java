package io.sdkfactory.engine.spec;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.sdkfactory.testing.Specs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class CanonicalFormProperties {
  private static final String SEED = "20260101";
  private static final ObjectMapper JSON = new ObjectMapper();

  @Provide
  Arbitrary<ObjectNode> requests() {
    Arbitrary<String> name =
        Arbitraries.strings()
            .withChars("ab019.-_+")
            .ofMaxLength(6)
            .map(rest -> "5" + rest)
            .filter(text -> !text.contains(".."));
    Arbitrary<List<String>> names = name.list().ofMaxSize(4);
    return Combinators.combine(
            name,
            Arbitraries.of(Kind.class),
            names,
            names,
            name.set().ofMaxSize(3),
            Arbitraries.of(Companion.class).list().ofMaxSize(3))
        .as(
            (machine, kind, packages, features, layers, companions) ->
                JSON.valueToTree(
                    Map.of(
                        "distro",
                        "poky",
                        "machine",
                        machine,
                        "kind",
                        kind,
                        "packages",
                        Map.of("target", packages),
                        "features",
                        features,
                        "layers",
                        layers.stream()
                            .map(
                                layer ->
                                    Map.of(
                                        "url",
                                        "https://example.org/" + layer.replace('+', 'p'),
                                        "ref",
                                        layer,
                                        "paths",
                                        features))
                            .toList(),
                        "variables",
                        Map.of("PREFERRED_VERSION_x", machine, "TCLIBC", "musl"),
                        "companions",
                        companions)));
  }

  @Property(seed = SEED, tries = 200)
  void orderAndFormatLeaveTheDigestAlone(
      @ForAll("requests") ObjectNode request, @ForAll Random random) throws IOException {
    String shuffledYaml = new YAMLMapper().writeValueAsString(shuffle(request, random));

    assertThat(Specs.of(shuffledYaml).digest()).isEqualTo(Specs.of(request.toString()).digest());
  }

  @Property(seed = SEED, tries = 200)
  void theCanonicalFormReadsBackAsTheSameSpec(@ForAll("requests") ObjectNode request) {
    Spec spec = Specs.of(request.toString());

    assertThat(Specs.of(CanonicalJson.write(spec)))
        .isEqualTo(spec)
        .isEqualTo(CanonicalJson.read(CanonicalJson.write(spec), Spec.class));
  }

  @Property(seed = SEED, tries = 200)
  void oneMorePackageIsAnotherSpec(@ForAll("requests") ObjectNode request) {
    ObjectNode more = request.deepCopy();
    more.withArray("/packages/target").add("another");

    assertThat(Specs.of(more.toString()).digest())
        .isNotEqualTo(Specs.of(request.toString()).digest());
  }

  private static JsonNode shuffle(JsonNode node, Random random) {
    if (node.isArray()) {
      List<JsonNode> items =
          new ArrayList<>(node.valueStream().map(item -> shuffle(item, random)).toList());
      Collections.shuffle(items, random);
      return JSON.createArrayNode().addAll(items);
    }
    List<Map.Entry<String, JsonNode>> fields = new ArrayList<>(node.properties());
    Collections.shuffle(fields, random);
    ObjectNode shuffled = JSON.createObjectNode();
    fields.forEach(field -> shuffled.set(field.getKey(), shuffle(field.getValue(), random)));
    return node.isObject() ? shuffled : node;
  }
}
