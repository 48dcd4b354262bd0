package io.sdkfactory.engine.yocto;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import io.sdkfactory.engine.spec.InvalidSpecException;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.testing.Specs;
import java.util.List;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.From;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import net.jqwik.api.statistics.Statistics;

class LocalConfProperties {
  private static final Pattern PLAIN_ASSIGNMENT =
      Pattern.compile("[A-Z][\\w:./+-]* = \"( ?[\\w.*%][\\w./+:=,@%*-]*)* ?\"");

  @Provide
  Arbitrary<String> hostileText() {
    return Arbitraries.frequencyOf(
            Tuple.of(6, Arbitraries.of("a", "B", "1", ".", "-", " ")),
            Tuple.of(
                2,
                Arbitraries.of(
                    "\"", "'", "\\", "\n", "\r", "${X}", "${@1}", "`", ";", "#", "\u2028", "\0",
                    "\u00a0", ":", "=", "[f]")))
        .list()
        .ofMinSize(1)
        .ofMaxSize(5)
        .map(parts -> String.join("", parts));
  }

  @Provide
  Arbitrary<String> places() {
    return Arbitraries.of(
        "machine: %s",
        "image: %s",
        "host: %s",
        "multiconfig: %s",
        "features: [%s]",
        "packages: {target: [%s]}",
        "packages: {exclude: [%s]}",
        "variables: {TCLIBC: %s}",
        "variables: {'IMAGE_INSTALL:append': %s}",
        "variables: {%s: x}");
  }

  @Property(seed = "20260101", tries = 2000)
  void aValueIsRefusedOrStaysTextInOneStatement(
      @ForAll @From("places") String place, @ForAll @From("hostileText") String text) {
    String value = place.contains("{%s:") ? "PREFERRED_VERSION_" + text : text;
    boolean accepted = true;
    try {
      Spec spec = Specs.of("{distro: poky, " + place.formatted(TextNode.valueOf(value)) + "}");

      assertThat(LocalConf.forBuild(spec, Target.choose(spec, List.of()), List.of()).split("\\R"))
          .hasSizeBetween(3, 4)
          .allMatch(PLAIN_ASSIGNMENT.asMatchPredicate());
    } catch (InvalidSpecException refused) {
      accepted = false;
    }
    Statistics.collect(accepted);
    Statistics.coverage(
        seen ->
            List.of(true, false)
                .forEach(outcome -> seen.check(outcome).percentage(share -> share > 10)));
  }
}
