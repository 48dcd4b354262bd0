package io.sdkfactory.engine.debian;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.engine.spec.FieldError;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.testing.Specs;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DebianRulesTest {

  private static List<FieldError> errorsOf(String text) {
    Spec spec = Specs.of(text);
    return DebianRules.check(spec, Specs.templateOf(spec));
  }

  @Test
  void debian13HasAMachineThat12Lacks() {
    assertThat(errorsOf("{distro: debian-13, machine: riscv64, image: networking}")).isEmpty();
    assertThat(errorsOf("{distro: debian-12, machine: riscv64}"))
        .extracting(FieldError::field)
        .containsExactly("machine");
  }

  @ParameterizedTest
  @CsvSource({"aarch64, arm64", "ARMv7, armhf", "x86_64, amd64", "x86-64, amd64", "amd64, amd64"})
  void aMachinesUsualNamesAreOneSpec(String usual, String debians) {
    String spec = "{distro: debian-12, machine: %s, packages: {host: cmake}}";

    assertThat(errorsOf(spec.formatted(usual))).isEmpty();
    assertThat(Specs.of(spec.formatted(usual))).isEqualTo(Specs.of(spec.formatted(debians)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          distro: debian-12, kind: extensible          | kind             | BitBake and devtool
          distro: debian-12, kind: buildtools          | kind             | for running BitBake
          distro: debian-12, image: minimall           | image            | Did you mean minimal?
          distro: debian-12, host: aarch64             | host             | arm64 to itself
          distro: debian-12, machine: armv6            | machine          | neither runs on that processor
          distro: debian-12, host: i686                | host             | aarch64, x86_64
          distro: debian-12, packages: {host: perl}    | packages.host    | cannot be moved
          distro: debian-12, packages: {exclude: perl} | packages.exclude | smaller image
          distro: debian-13, template: debian-12       | distro           | has no 'debian-13'
          """)
  void refusesWithTheReason(String fields, String field, String reason) {
    assertThat(errorsOf("{" + fields + "}"))
        .singleElement()
        .satisfies(
            error -> assertThat(error.field()).isEqualTo(field),
            error -> assertThat(error.message()).contains(reason));
  }
}
