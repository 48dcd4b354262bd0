package io.sdkfactory.engine.spec;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.testing.Specs;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariablesTest {

  private static String spec(String variables) {
    return "{distro: poky, variables: {" + variables + "}}";
  }

  @Test
  void aValueIsWordsHoweverTheyAreWritten() {
    assertThat(
            Specs.of(
                    spec(
                        "INCOMPATIBLE_LICENSE: [GPL-3.0*, ' AGPL-3.0*  LGPL-3.0* '], PREFERRED_VERSION_gcc: 13.0, IMAGE_LINGUAS: '', TCLIBC: ~"))
                .yocto()
                .variables())
        .isEqualTo(
            Map.of(
                "INCOMPATIBLE_LICENSE",
                "GPL-3.0* AGPL-3.0* LGPL-3.0*",
                "PREFERRED_VERSION_gcc",
                "13.0",
                "IMAGE_LINGUAS",
                ""));
  }

  @Test
  void theOperatorCanAllowMoreButNotTheServicesOwn() {
    assertThat(
            Specs.request(spec("ACME_BOARD: b"), "allowed-variables=ACME_*")
                .spec()
                .yocto()
                .variables())
        .containsKey("ACME_BOARD");
    assertThat(Specs.errorsOf(spec("SSTATE_DIR: x"), "allowed-variables=*"))
        .singleElement()
        .asString()
        .contains("belongs to the service");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          IMAGE_INSTALL_append: x             | write IMAGE_INSTALL:append
          PACKAGECONFIG_append_pn-curl: x     | write PACKAGECONFIG:append:pn-curl
          DISTRO_FEATURES_remove_arm: x       | write DISTRO_FEATURES:remove:arm
          LICENSE_FLAGS_WHITELIST: x          | write LICENSE_FLAGS_ACCEPTED
          SDK_INHERIT_BLACKLIST: x            | write ESDK_CLASS_INHERIT_DISABLE
          ROOTFS_POSTPROCESS_COMMAND: reboot  | not an allowed variable
          SDK_TOOLCHAIN_LANG: go              | Did you mean SDK_TOOLCHAIN_LANGS?
          BB_NO_NETWORK: 0                    | belongs to the service
          MACHINE: x                          | the spec's field machine
          'TCLIBC[doc]': x                    | LEFT SQUARE BRACKET
          TCLIBC: '${@1}'                     | DOLLAR SIGN
          TCLIBC: 'a; reboot'                 | SEMICOLON
          TCLIBC: 'a --exec'                  | must start with
          TCLIBC: {a: b}                      | single value
          """)
  void namesWhatIsWrong(String variable, String cause) {
    assertThat(Specs.errorsOf(spec(variable)))
        .singleElement()
        .asString()
        .startsWith("variables.")
        .contains(cause);
  }
}
