package io.sdkfactory.engine.yocto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.testing.Specs;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TargetTest {

  private static Target choose(String fields, String kasTargets) {
    return Target.choose(
        Specs.of("{kas: {url: 'https://example.org/p', files: k.yml}, " + fields + "}"),
        List.of(kasTargets.split(" ", -1)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          kind: standard           | one                       | one
          kind: standard           | world one one:do_build    | one
          image: mine              | one two                   | mine
          image: two               | mc:a:one multiconfig:b:two | mc:b:two
          multiconfig: b           | mc:a:one mc:b:one         | mc:b:one
          kind: toolchain          | one two                   | meta-toolchain
          """)
  void theSpecOverridesAndTheProjectFillsIn(String fields, String kasTargets, String chosen) {
    assertThat(choose(fields, kasTargets)).hasToString(chosen);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "kind: standard | one two",
        "image: one | mc:a:one mc:b:one",
        "kind: standard | world",
        "kind: standard | --help",
        "kind: standard | ${X}"
      })
  void anAmbiguousProjectHasItsTargetsListed(String fields, String kasTargets) {
    BuildFailure failure =
        catchThrowableOfType(BuildFailure.class, () -> choose(fields, kasTargets));

    assertThat(failure.code()).isEqualTo(FailureCode.AMBIGUOUS_IMAGE);
    assertThat(failure).hasMessageEndingWith(kasTargets.replace(" ", ", "));
  }
}
