package io.sdkfactory.engine.yocto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sdkfactory.core.Trees;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.Assignments;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.Credentials;
import io.sdkfactory.engine.NetworkAccess;
import io.sdkfactory.engine.Steps;
import io.sdkfactory.engine.Workspaces;
import io.sdkfactory.engine.sandbox.Sandbox;
import io.sdkfactory.engine.sandbox.StopSignal;
import io.sdkfactory.engine.sandbox.container.ContainerSandbox;
import io.sdkfactory.engine.spec.Templates;
import io.sdkfactory.platform.settings.Settings;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.Installers;
import io.sdkfactory.testing.LoopbackServer;
import io.sdkfactory.testing.Specs;
import io.sdkfactory.testing.TestSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The feed's real script on made-up eSDKs, read by stock git from a plain web server. */
class FeedMakerIT {
  @TempDir Path folder;

  private void publish(String version, String shell) throws Exception {
    Settings settings = TestSettings.with();
    Sandbox sandbox = new ContainerSandbox(settings);
    Workspaces workspaces =
        new Workspaces(TestSettings.dataFolder(folder.resolve("data")), sandbox);
    Assignment work =
        new Assignments(settings, new Templates(settings), sandbox, workspaces)
            .forUnpacking(
                Specs.of("{distro: poky}"),
                new Assignments.Setting(
                    version, Caches.of("default"), line -> {}, progress -> {}, new StopSignal()));
    Path tree = Files.createDirectory(folder.resolve(version));
    Command.succeed(
        tree,
        "bash",
        "-ec",
        "mkdir -p conf layers/meta && touch environment-setup-a && echo $0 | tee conf/sdk-conf-manifest > layers/meta/recipe.bb && "
            + shell,
        version);
    Installers.pack(tree, "#!/bin/sh\ntouch /work/sdk/conf/ran\n", FeedMaker.installerIn(work));
    Path feed = folder.resolve("feed");
    if (Files.exists(feed)) {
      Trees.copy(feed.resolve("layers/.git"), FeedMaker.historyIn(work));
    }
    FeedMaker maker =
        new FeedMaker(
            new Steps(sandbox, new NetworkAccess(settings, new Credentials(settings)), settings));
    for (Map.Entry<String, Path> file : maker.make(work, version).entrySet()) {
      Files.createDirectories(feed.resolve(file.getKey()).getParent());
      Files.write(feed.resolve(file.getKey()), Files.readAllBytes(file.getValue()));
    }
  }

  @Test
  void historyCarriesOnFromOneSdkToTheNext() throws Exception {
    publish("one", "echo '*.bb' > layers/meta/.gitignore && touch layers/meta/{dropped,stale.pyc}");
    try (LoopbackServer server = new LoopbackServer(folder.resolve("feed"))) {
      Command.succeed(folder, "git", "clone", "http://127.0.0.1:" + server.port() + "/layers/.git");
      Path layers = folder.resolve("layers");
      assertThat(layers.resolve("meta/recipe.bb")).hasContent("one");
      assertThat(layers.resolve("meta/stale.pyc")).doesNotExist();

      publish("two", "true");
      Command.succeed(layers, "git", "pull", "--ff-only");

      assertThat(Command.succeed(layers, "git", "log", "--format=%s").lines())
          .containsExactly("SDK two", "SDK one");
      assertThat(layers.resolve("meta/dropped")).doesNotExist();
      Command.succeed(
          folder, "git", "clone", "http://127.0.0.1:" + server.port() + "/layers/.git", "fresh");
    }
    assertThat(folder.resolve("feed/conf/sdk-conf-manifest")).hasContent("two");
    assertThat(folder.resolve("feed/conf/ran")).doesNotExist();
  }

  @Test
  void aFileWithAnOddNameIsRefused() {
    assertThatThrownBy(() -> publish("odd", "touch 'conf/a b;c'")).hasMessageContaining("odd name");
  }
}
