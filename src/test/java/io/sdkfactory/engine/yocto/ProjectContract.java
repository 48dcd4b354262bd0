package io.sdkfactory.engine.yocto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.sdkfactory.core.Trees;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.Steps;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.YoctoLock;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.GitRepository;
import io.sdkfactory.testing.LayerIndexServer;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What every form of project has to do. Each has a repository that names two others. */
abstract class ProjectContract extends CheckoutFixture {
  static final String SERVER = "https://git.example.org/";

  GitRepository own;
  GitRepository core;
  GitRepository bsp;

  /** Commits to {@link #own} what names the two others, as they are now. */
  abstract void describe() throws Exception;

  @BeforeEach
  void publishAProject() throws Exception {
    core = repository("core");
    Command.succeed(
        folder,
        "cp",
        "-r",
        Path.of("src/test/resources/stand-in-core").toAbsolutePath() + "/.",
        core.tree());
    core.commit();
    bsp = repository("bsp");
    bsp.commit(LAYER, "BBFILE_COLLECTIONS += \"meta-kit-layer\"", "conf/machine/kit.conf", "");
    own = repository("own");
    describe();
  }

  @Test
  void aPushChangesTheLockAndTheOldLockGivesTheOldCommits() throws Exception {
    GitRepository extra = repository("extra");
    extra.commit("meta-extra/" + LAYER, "");
    String layers = "layers: [{url: '" + SERVER + "extra.git', ref: main, paths: meta-extra}]";
    Lock first = checkOut(layers);

    assertThat(first.yocto().repositories().values())
        .extracting(YoctoLock.Repository::url, YoctoLock.Repository::commit)
        .containsExactlyInAnyOrder(
            tuple(SERVER + "own.git", own.git("rev-parse", "HEAD")),
            tuple(SERVER + "core.git", core.git("rev-parse", "HEAD")),
            tuple(SERVER + "bsp.git", bsp.git("rev-parse", "HEAD")),
            tuple(SERVER + "extra.git", extra.git("rev-parse", "HEAD")));

    String pushed = bsp.commit("conf/machine/later.conf", "");
    extra.commit();
    describe();

    assertThat(checkOut(layers).yocto().repositories().values())
        .extracting(YoctoLock.Repository::commit)
        .contains(pushed);
    assertThat(checkOut(layers + ", lock: " + CanonicalJson.write(first))).isEqualTo(first);
    assertThat(offer().machines()).containsExactly("kit");
    assertThat(offer().layers()).containsExactly("bsp", "meta", "meta-extra");
  }

  @Test
  void aRepositoryThatIsNotAllowedOrNotGrantedIsNamed() {
    assertFails("project: other", FailureCode.AUTHENTICATION_FAILED, "localhost");

    settings.add("allowed-repositories=%sown,%<score".formatted(SERVER));

    assertFails("", FailureCode.REPOSITORY_NOT_ALLOWED, SERVER + "bsp.git");
  }

  @Test
  void layersByNameComeWithWhatTheyNeedAndThenFromTheLockAlone() throws Exception {
    repository("many").commit("meta-high/" + LAYER, "", "meta-low/" + LAYER, "");
    String layers = "layers: [meta-high, meta-kit], machine: kit, conf: 'A = \"1\"'";
    Lock lock;
    try (LayerIndexServer index = new LayerIndexServer(folder)) {
      index.layer("meta-high", SERVER + "many.git", "meta-high", "main", "meta-low", "meta-kit");
      index.layer("meta-low", SERVER + "many.git", "meta-low", "main");
      index.layer("meta-kit", SERVER + "absent.git", "", "");
      settings.add(index.setting());
      lock = checkOut(layers);
    }

    assertThat(lock.yocto().layers())
        .containsExactly(
            new YoctoLock.NamedLayer("meta-high", "layer-many", "meta-high"),
            new YoctoLock.NamedLayer("meta-kit", null, null),
            new YoctoLock.NamedLayer("meta-low", "layer-many", "meta-low"));
    assertThat(checkOut(layers + ", lock: " + CanonicalJson.write(lock))).isEqualTo(lock);

    String conf = confOfAStep();
    assertThat(conf)
        .containsSubsequence(
            "core/bitbake/bin/bitbake",
            "BBLAYERS:append = \" /work/added/many/meta-high\"",
            "BBLAYERS:append = \" /work/added/many/meta-low\"",
            "\nA = \"1\"\n",
            "\nMACHINE = \"kit\"\n");
    assertThat(confOfAStep()).isEqualTo(conf);
  }

  String confOfAStep() throws Exception {
    Path script = work.workspace().inputs().resolve("scripts/show-conf");
    if (!script.toFile().exists()) {
      Trees.copy(Path.of("src/test/resources/scripted/show-conf"), script);
    }
    Target target = Target.choose(work.spec(), List.of("image"));
    work.workspace().writeInput("spec.conf", LocalConf.forBuild(work.spec(), target, List.of()));
    offer();
    log.clear();
    List<String> command = List.of("show-conf", "image", "populate_sdk");
    steps.run(work, Steps.Network.NONE, command, List.of(), new GitConsole(List.of()));
    return String.join("\n", log) + "\n";
  }
}
