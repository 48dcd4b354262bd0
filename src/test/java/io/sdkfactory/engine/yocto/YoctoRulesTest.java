package io.sdkfactory.engine.yocto;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.engine.spec.FieldError;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.testing.Specs;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class YoctoRulesTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          image: world                                          | image
          kind: extensible, features: staticdev-pkgs            | features
          kind: extensible, packages: {host: nativesdk-cmake}   | packages.host
          kind: extensible, variables: {SDK_TOOLCHAIN_LANGS: go} | variables.SDK_TOOLCHAIN_LANGS
          kind: extensible, multiconfig: a                      | multiconfig
          kind: extensible, host: i686                          | host
          kind: buildtools, packages: {target: zlib}            | packages.target
          kind: toolchain, companions: image                    | companions
          lock: {repositories: {pokey: {commit: 1111111111111111111111111111111111111111}}} | lock.repositories.pokey
          """)
  void refusesWhatBitBakeWouldIgnore(String fields, String refused) {
    Spec spec = Specs.of("{distro: poky, " + fields + "}");

    assertThat(YoctoRules.check(spec, Specs.templateOf(spec), List.of("x86_64")))
        .extracting(FieldError::field)
        .containsExactly(refused);
  }
}
