package io.sdkfactory.engine.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sdkfactory.testing.Specs;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Specs as people who know BitBake type them. */
class YoctoHabitsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {distro: poky, packages: {target: b-dev  a-dev}} | {distro: poky, packages: {target: [a-dev, b-dev]}}
          {distro: poky, packages: {target: "b-dev, a-dev"}} | {distro: poky, packages: {target: [a-dev, b-dev]}}
          {distro: poky, features: [doc-pkgs dbg-pkgs]}    | {distro: poky, features: [doc-pkgs, dbg-pkgs]}
          {kas: {url: "https://a.org/b", files: "b.yml:a.yml"}} | {kas: {url: "https://a.org/b", files: [b.yml, a.yml]}}
          """)
  void aTextOfSeveralValuesIsAList(String typed, String meant) {
    assertThat(Specs.of(typed)).isEqualTo(Specs.of(meant));
  }

  @Test
  void anotherEncodingIsRefusedAndNotGuessed() {
    byte[] spec =
        "distro: poky\nconf: 'T = \"Board #2 für X\"'".getBytes(Charset.forName("windows-1252"));

    assertThatThrownBy(() -> Specs.request(spec)).hasMessageContaining("UTF-8");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "conf: T = \"Board #2\"",
        "conf:\n  A = \"1\"\n  B = \"2\"",
        "conf: >\n  A = \"1\"\n  B = \"2\"",
        "conf:\n- T = \"Board #2\""
      })
  void linesThatYamlWouldChangeAreRefusedWithTheRightForm(String conf) {
    assertThatThrownBy(() -> Specs.of("distro: poky\n" + conf)).hasMessageContaining("conf: |");
  }

  @Test
  void aChangeThatNoHashWouldCoverIsRefused() {
    assertThatThrownBy(() -> Specs.of("distro: poky\nconf: do_install:append:pn-zlib = \" true\""))
        .hasMessageContaining("bbappend");
  }

  @Test
  void linesInTheRightFormStayAsTheyAre() {
    assertThat(Specs.of("distro: poky\nconf: |\n  T = \"Board #2\"\n  B = \"2\"").yocto().conf())
        .isEqualTo("T = \"Board #2\"\nB = \"2\"");
    assertThat(Specs.of("distro: poky\nconf: T = \"2\" # why").yocto().conf())
        .isEqualTo("T = \"2\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {distro: poky, packages: [x]}        | under packages.target
          {distro: poky, SDKMACHINE: x86_64}   | Use 'host'
          {distro: poky, task: populate_sdk}   | Use 'kind'
          {distro: poky, kind: esdk}           | is called extensible
          {distro: poky, DISTRO_FEATURES: x11} | under 'variables'
          bitbake -c populate_sdk_ext my-image | {"kind":"extensible","image":"my-image","distro":"poky"}
          $ MACHINE=rpi bitbake meta-toolchain | {"machine":"rpi","kind":"toolchain","distro":"poky"}
          bitbake -k my-image -c populate_sdk  | {"image":"my-image","distro":"poky"}
          """)
  void aHabitIsPointedToItsField(String typed, String advice) {
    assertThatThrownBy(() -> Specs.of(typed)).hasMessageContaining(advice);
  }

  @Test
  @Timeout(30)
  void aLongWordAfterACommandIsNotReadAgainAndAgain() {
    assertThatThrownBy(() -> Specs.of("bitbake x\n" + "a".repeat(1_000_000)))
        .hasMessageContaining("BitBake command");
  }

  @Test
  void theSpecThatALocalConfMeansCanBeSentAsItIs() {
    String conf =
        """
        # Note: this is ours.
        MACHINE = "qemuarm"
        MACHINE ??= "qemux86-64"
        IMAGE_INSTALL:append = " zlib"
        """;

    assertThatThrownBy(() -> Specs.of(conf))
        .satisfies(
            refusal -> {
              Spec meant = Specs.of(refusal.getMessage().replaceFirst(".*As a spec it is: ", ""));
              assertThat(meant.machine()).isEqualTo("qemuarm");
              assertThat(meant.yocto().conf()).isEqualTo("IMAGE_INSTALL:append = \" zlib\"");
            });
  }

  @ParameterizedTest
  @CsvSource({
    "machine: QEMUARM64, qemuarm64",
    "host: x86-64, x86_64",
    "features: [staticdev], staticdev-pkgs"
  })
  void aLikelySlipIsWarnedOf(String field, String meant) {
    assertThat(Specs.request("distro: poky\n" + field).warnings())
        .singleElement()
        .asString()
        .contains("Did you mean " + meant + "?");
  }
}
