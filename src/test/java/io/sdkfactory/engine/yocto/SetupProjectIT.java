package io.sdkfactory.engine.yocto;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.engine.FailureCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class SetupProjectIT extends ProjectContract {
  private String choices = "configuration: board";

  @Override
  String project() {
    return "setup: {url: '%sown.git', file: x.conf.json, %s}, image: image"
        .formatted(SERVER, choices);
  }

  @Override
  void describe() throws Exception {
    own.commit(
        "x.conf.json",
        """
        {"sources": {
           "core": {"git-remote": {"uri": "https://git.example.org/core.git", "rev": "main"}},
           "kit": {"path": "bsp", "git-remote": {
             "remotes": {"origin": {"uri": "https://git.example.org/bsp.git"}}, "rev": "main"}}},
         "bitbake-setup": {"configurations": [{
           "bb-layers": ["core/meta"],
           "oe-fragments": ["machine/qemuarm64"],
           "configurations": [{"name": "board", "bb-layers": ["bsp"]}, {"name": "plain"}]}]}}
        """);
  }

  @Test
  void theSpecsMachineTakesThePlaceOfAFragments() throws Exception {
    choices += ", fragments: [distro/poky, core/yocto/extra]";
    checkOut("machine: kit");

    assertThat(confOfAStep())
        .containsOnlyOnce("OE_FRAGMENTS:remove")
        .contains("OE_FRAGMENTS:remove = \"machine/qemuarm64\"");
    assertThat(work.workspace().work().readText("build/conf/toolcfg.conf", 100))
        .contains("\"machine/qemuarm64 core/yocto/extra distro/poky\"");
  }

  @Test
  void aWrongChoiceIsRefusedBeforeTheSourcesAreCloned() {
    choices = "configuration: bored";

    assertFails("", FailureCode.INVALID_PROJECT, "'bored'", "board, plain");
    assertThat(log).noneMatch(line -> line.contains("core.git"));
  }
}
