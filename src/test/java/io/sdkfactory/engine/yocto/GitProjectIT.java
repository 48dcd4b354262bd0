package io.sdkfactory.engine.yocto;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.testing.GitRepository;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class GitProjectIT extends ProjectContract {
  @Override
  String project() {
    return "git: {url: '" + SERVER + "own.git'}, image: image";
  }

  @Override
  void describe() throws Exception {
    own.link("layers/core", SERVER + "core.git", core);
    own.link("layers/bsp", "../bsp.git", bsp);
  }

  @Test
  void submodulesNestAndMayBeRelativeOrSwitchedOff() throws Exception {
    GitRepository inner = repository("inner");
    String linked = inner.commit("conf/distro/deep.conf", "");
    bsp.link("inner", "../inner.git", inner);
    inner.commit();
    own.git("config", "--file=.gitmodules", "submodule.private.update", "none");
    own.link("private", "../absent.git", inner);
    describe();

    assertThat(checkOut("").yocto().repositories())
        .containsOnlyKeys(
            "git-project", "git-project.core", "git-project.bsp", "git-project.bsp.inner")
        .hasEntrySatisfying(
            "git-project.bsp.inner", pin -> assertThat(pin.commit()).isEqualTo(linked));
  }

  @Test
  void initIsSourcedOnceAtTheTopWithTheSpecsAnswersAndNoNetwork() throws Exception {
    own.commit(
        "setup-environment",
        """
        [ ! -e /run/access ] && [ ! -e "$1" ] || return 1
        . layers/core/oe-init-build-env "$PWD/$1"
        echo >>conf/local.conf
        echo "SEEN = \\"$MACHINE $DISTRO $SDKMACHINE $EULA\\"" >>conf/local.conf
        """);

    checkOut(
        "init: '. ./setup-environment \"$BUILD_DIR\"', machine: kit, distro: ours, "
            + "variables: {ACCEPT_FSL_EULA: 0}");

    assertThat(confOfAStep()).containsOnlyOnce("SEEN = \"kit ours x86_64 0\"");
  }

  @Test
  void anEsdkIsNotBuiltWithinALayerThatItWouldCopy() throws Exception {
    own.commit("conf/layer.conf", "");
    String init =
        "kind: extensible, init: '. layers/core/oe-init-build-env %s; sed -i \"s,/meta ,/meta $OLDPWD ,\" conf/bblayers.conf'";

    assertFails(init.formatted("build"), FailureCode.INIT_FAILED, "lies within a layer");
    checkOut(init.formatted("$BUILD_DIR"));
    assertThat(offer().layers()).hasSize(3);
  }

  @Test
  void saysWhyInitFailed() {
    assertFails(
        "init: 'read -p \"Accept the ACME EULA? [Y/n]\" answer'",
        FailureCode.LICENSE_REFUSED,
        "ACME EULA");
    assertFails("init: 'true'", FailureCode.INIT_FAILED, "did not put bitbake on the PATH");
  }

  @Test
  void isarIsRefusedBeforeItsSubmodulesAreCloned() throws Exception {
    own.commit("isar-init-build-env", "");

    assertFails("", FailureCode.INVALID_PROJECT, "Isar");
    assertThat(log).noneMatch(line -> line.contains("core.git"));
  }
}
