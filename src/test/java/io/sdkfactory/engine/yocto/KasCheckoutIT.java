package io.sdkfactory.engine.yocto;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.Steps;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.GitRepository;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How a checkout reaches its repositories, and what it says when it cannot. */
class KasCheckoutIT extends KasFixture {
  @Test
  void thePasswordIsInNoLogOrFileThatTheStepLeaves() throws Exception {
    checkOut("");
    work.workspace()
        .writeInput("scripts/leak", "#!/bin/sh\ncat ~/.netrc\n")
        .toFile()
        .setExecutable(true, false);
    steps.run(work, Steps.Network.OWN, List.of("leak"), List.of(), new GitConsole(List.of()));

    assertThat(log)
        .contains("machine localhost login ci password ***")
        .noneMatch(line -> line.contains(PASSWORD));
    assertThat(Command.run(folder, "grep", "-rl", PASSWORD, "data").output()).isEmpty();
  }

  @Test
  void downloadsOnlyWhatIsNewAndMendsADamagedReference() throws Exception {
    checkOut("");
    String pushed = base.commit();
    Path hidden = Files.createDirectory(folder.resolve("hidden"));
    List<Path> knownObjects =
        List.of(base.publishedObject("HEAD:note"), board.publishedObject("HEAD:note.patch"));
    for (Path object : knownObjects) {
      Files.move(object, hidden.resolve(object.getFileName()));
    }

    assertThat(commitOf("base", "")).isEqualTo(pushed);
    assertThat(Command.succeed(folder, "find", "data/work", "-name", "alternates")).isEmpty();

    for (Path object : knownObjects) {
      Files.move(hidden.resolve(object.getFileName()), object);
    }
    Command.succeed(
        folder, "find", "data/caches", "-name", knownObjects.get(1).getFileName(), "-delete");

    assertThat(commitOf("base", "")).isEqualTo(pushed);
    assertThat(work.workspace().work().readText("layers/base/note", 100)).isEqualTo("patched\n");
  }

  @Test
  void aRepositoryOffTheAllowListIsNotContacted() {
    settings.add("allowed-repositories=https://git.example.org/");

    assertFails("", FailureCode.REPOSITORY_NOT_ALLOWED, "git@git.example.org:bsp.git");
  }

  @Test
  void isarIsRefusedBeforeAnyRepositoryThatHoldsNoInclude() throws Exception {
    base.commit("kas/base.yml", baseWith("branch: main") + "\nbuild_system: isar");
    repository("extra").commit(LAYER, "");

    assertFails(
        "layers: [{url: 'https://git.example.org/extra.git'}]",
        FailureCode.INVALID_KAS_FILE,
        "Isar");
    assertThat(log).filteredOn(line -> line.contains("extra.git")).isEmpty();
    assertThat(Command.succeed(folder, "find", "data/work", "-name", "bsp", "-o", "-name", "extra"))
        .isEmpty();
  }

  @Test
  void aLayerCanLieInASubmoduleOfTheProjectOrOfOneOfItsRepositories() throws Exception {
    GitRepository extra = repository("extra");
    extra.commit(LAYER, "");
    board.link("meta-unused", "../extra.git", extra);
    board.link("docs", "../absent.git", extra);
    board.commit("kas/board.yml", BOARD.replace("meta-unused: disabled", "meta-unused: "));
    bsp.link("meta-inner", "https://git.example.org/extra.git", extra);
    bsp.link("tools", "../absent.git", extra);
    base.commit("kas/base.yml", baseWith("branch: main, layers: {meta-inner: }"));

    assertThat(checkOut("").yocto().repositories())
        .containsOnlyKeys(
            "kas-project", "kas-project.meta-unused", "base", "bsp", "bsp.meta-inner");
    assertThat(offer().layers()).contains("meta-unused", "meta-inner");
    assertThat(log)
        .filteredOn(line -> line.startsWith("WARNING"))
        .singleElement()
        .asString()
        .contains("board/docs");

    board.link("meta-unused", "../absent.git", extra);

    assertFails("", FailureCode.CHECKOUT_FAILED, "absent.git");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          branch: main        | branch: mian        | UNKNOWN_REVISION | mian
          path: note.patch    | path: kas/board.yml | PATCH_FAILED     | kas/board.yml
          path: note.patch    | path: absent.patch  | PATCH_FAILED     | absent.patch
          meta-unused: disabled | meta-unused:      | LAYER_MISSING    | meta-unused
          target:             | tagret:             | INVALID_KAS_FILE | tagret
          kas/base.yml        | kas/absent.yml      | INVALID_KAS_FILE | absent.yml
          base.git            | absent.git          | CHECKOUT_FAILED  | absent.git
          """)
  @Tag("slow")
  void saysWhatIsWrongWithAProject(String right, String wrong, FailureCode code, String cause)
      throws Exception {
    board.commit("kas/board.yml", BOARD.replace(right, wrong));

    assertFails("", code, cause);
  }
}
