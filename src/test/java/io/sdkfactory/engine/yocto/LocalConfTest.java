package io.sdkfactory.engine.yocto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.Steps;
import io.sdkfactory.engine.sandbox.Limits;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.engine.spec.YoctoLock;
import io.sdkfactory.testing.Specs;
import io.sdkfactory.testing.TestSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalConfTest {

  private static List<String> conf(String fields, YoctoLock.Revision... revisions) {
    Spec spec = Specs.of("{distro: poky, image: i, " + fields + "}");
    return LocalConf.forBuild(spec, Target.choose(spec, List.of()), List.of(revisions))
        .lines()
        .toList();
  }

  @Test
  void addsToAStandardSdkWithoutLosingItsDefaults() {
    assertThat(conf("packages: {target: [b, a], host: nativesdk-c}, features: staticdev-pkgs"))
        .contains(
            "TOOLCHAIN_TARGET_TASK:append:pn-i = \" a b\"",
            "TOOLCHAIN_HOST_TASK:append:pn-i = \" nativesdk-c\"",
            "SDKIMAGE_FEATURES:append:pn-i = \" staticdev-pkgs\"");
  }

  @Test
  void putsAnEsdksPackagesInItsImage() {
    assertThat(conf("kind: extensible, packages: {target: a}"))
        .contains("IMAGE_INSTALL:append:pn-i = \" a\"", "SDK_EXT_TYPE = \"full\"")
        .noneMatch(line -> line.startsWith("TOOLCHAIN"));
  }

  @Test
  void aUsersVariableWinsAndAnAppendGetsItsSpace() {
    assertThat(conf("variables: {TCLIBC: musl, 'DISTRO_FEATURES:append': pam}"))
        .contains("TCLIBC:forcevariable = \"musl\"", "DISTRO_FEATURES:append = \" pam\"");
  }

  @Test
  void anImagesVariablesReachNoOtherImage() {
    assertThat(
            conf(
                "variables: {IMAGE_FSTYPES: wic, EXTRA_IMAGE_FEATURES: a, 'IMAGE_INSTALL:append': b, 'IMAGE_LINGUAS:pn-other': c}"))
        .contains(
            "IMAGE_FSTYPES:pn-i:forcevariable = \"wic\"",
            "EXTRA_IMAGE_FEATURES:pn-i:forcevariable = \"a\"",
            "IMAGE_INSTALL:append:pn-i = \" b\"",
            "IMAGE_LINGUAS:pn-other = \"c\"");
  }

  @Test
  void pinsARecipeThatFollowsABranch() {
    assertThat(
            conf(
                "",
                new YoctoLock.Revision(
                    "app", "SRCREV_ui", "https://example.org/ui", "main", "abc")))
        .contains("SRCREV_ui:pn-app:forcevariable = \"abc\"");
  }

  @Test
  void anInstalledEsdkPointsAtItsProjectAndChannel() {
    Spec spec =
        Specs.of("{distro: poky, project: p, kind: extensible, extensible: {updateChannel: rpi4}}");

    assertThat(
            LocalConf.forInstalledSdk(spec, Caches.of(spec.project()), "https://sdk.example.org"))
        .contains("https://sdk.example.org/api/v1/projects/p/sstate/PATH");
    assertThat(LocalConf.forUpdates(spec, "https://sdk.example.org"))
        .contains("SDK_UPDATE_URL = \"https://sdk.example.org/api/v1/channels/rpi4/feed\"");
  }

  @Test
  void theSandboxesSettingsFollowItsLimits() throws IOException {
    SandboxConf conf =
        new SandboxConf(
            TestSettings.with("sstate-mirrors=https://cache.example.org/"),
            new Limits(64, 8L << 30, 4096, Duration.ofHours(1), 1));

    assertThat(
            conf.fill(
                Files.readString(Path.of("containers/yocto/sandbox.conf.template")),
                Steps.Network.NONE,
                "core-image-minimal"))
        .contains(
            "BB_NUMBER_THREADS = \"4\"",
            "PARALLEL_MAKE = \"-j 4\"",
            "BB_NO_NETWORK = \"1\"",
            "\"OEEquivHash\"",
            "https://cache.example.org/PATH")
        .doesNotContainPattern("@[A-Z_]+@");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "kind: standard | false",
        "kind: extensible | false",
        "kind: extensible, extensible: {type: minimal} | true",
        "kind: extensible, extensible: {includePkgdata: true} | true"
      })
  void onlyAnEsdkThatInstallsMoreLaterGivesUpHashEquivalence(String fields, boolean givesItUp) {
    assertThat(SandboxConf.looksUpUnlockedTasks(Specs.of("{distro: poky, " + fields + "}")))
        .isEqualTo(givesItUp);
  }

  @Test
  void aMirrorsPasswordCannotGetIntoTheConfiguration() {
    assertThatThrownBy(
            () ->
                new SandboxConf(
                    TestSettings.with("source-mirrors=https://me:secret@example.org"), null))
        .hasMessageContaining("hold no credentials")
        .message()
        .doesNotContain("secret");
  }
}
