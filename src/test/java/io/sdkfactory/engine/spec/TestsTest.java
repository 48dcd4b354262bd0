package io.sdkfactory.engine.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sdkfactory.testing.Specs;
import java.io.File;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestsTest {
  private static Spec with(String tests) {
    return Specs.of("{distro: poky, tests: " + tests + "}");
  }

  @Test
  void everyCheckIsKnownByName() {
    assertThat(Tests.CHECKS).containsExactlyInAnyOrder(new File("containers/test/checks").list());
  }

  @Test
  void waiversAreASetThatBothDigestsCover() {
    Spec plain = Specs.of("distro: poky");
    Spec waiving = with("{waive: [meson, C++, meson]}");

    assertThat(CanonicalJson.write(waiving)).contains("\"tests\":{\"waive\":[\"c++\",\"meson\"]}");
    assertThat(waiving.digest()).isNotEqualTo(plain.digest());
    assertThat(waiving.inputDigest(Lock.EMPTY)).isNotEqualTo(plain.inputDigest(Lock.EMPTY));
    assertThat(waiving.withTests(null)).isEqualTo(plain);
    assertThat(with("{waive: []}").digest()).isEqualTo(plain.digest());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {waive: [c, install]} | 'install' cannot be waived
      {waive: mesn}         | 'mesn' is not one of
      {skip: meson}         | tests.skip
      """)
  void refusesWhatItCannotDo(String tests, String reason) {
    assertThatThrownBy(() -> with(tests))
        .isInstanceOf(InvalidSpecException.class)
        .hasMessageContaining(reason);
  }
}
