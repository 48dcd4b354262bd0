package io.sdkfactory.catalogue.artifact.chunks;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.platform.signing.Keys;
import io.sdkfactory.task.FakeWorker;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.FaultyProxy;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How an installer's script is run on chunks, and what happens when one of them is bad. */
@QuarkusTest
class ChunkedInstallationTest {
  @Inject Shelf shelf;
  @Inject Keys keys;
  @Inject FakeWorker worker;
  @TempDir Path home;

  private final byte[] library = new byte[3 << 19];
  private FaultyProxy network;
  private Cli cli;
  private Path folder;

  @BeforeEach
  void connect() throws IOException {
    new Random(9).nextBytes(library);
    folder = home.resolve("sdk");
    network = new FaultyProxy(shelf.api().root());
    cli =
        Cli.of(shelf.api(), home)
            .with("SDK_FACTORY_URL", network.url())
            .with("SDK_FACTORY_KEY", keys.newest());
  }

  @AfterEach
  void disconnect() {
    network.close();
  }

  private Sdk publishAndChunk(String afterUnpacking) throws Exception {
    String spec = "{distro: poky, project: " + Shelf.newProject() + "}";
    Sdk sdk = shelf.publishInstallable(spec, afterUnpacking, library);
    worker.chunk(sdk);
    return sdk;
  }

  private void damage(String files) {
    network.tamper =
        (path, body) -> {
          body[body.length / 2] ^= (byte) (path.matches(files) ? 1 : 0);
          return body;
        };
  }

  @Test
  void theArchiveIsNeitherInTheScriptNorOnItsInput() throws Exception {
    Sdk sdk = publishAndChunk("tail -n 1 \"$0\" >last-line; readlink /proc/self/fd/0 >input");

    assertThat(cli.expect(0, "install", sdk.id(), "--dir", folder).err()).contains("every chunk");

    assertThat(folder.resolve("library")).hasBinaryContent(library);
    assertThat(folder.resolve("last-line")).hasContent("MARKER:");
    assertThat(folder.resolve("input")).hasContent("/dev/null");
  }

  @Test
  void aScriptThatCannotTakeAPipeStillInstallsFromChunks() throws Exception {
    Sdk sdk = publishAndChunk("payload | xz -d |\n    tar -x -O ./library >second-copy");

    assertThat(cli.expect(0, "install", sdk.id(), "--dir", folder).err()).contains("every chunk");

    assertThat(folder.resolve("library")).hasBinaryContent(library);
    assertThat(folder.resolve("second-copy")).hasBinaryContent(library);
  }

  @Test
  void aBadChunkStopsTheScriptBeforeItGoesOn() throws Exception {
    Sdk sdk = publishAndChunk("echo once >>../runs");
    damage(".*\\.zst");

    assertThat(cli.expect(0, "install", sdk.id(), "--dir", folder).err())
        .contains("Taking the whole installer")
        .doesNotContain("every chunk");

    assertThat(folder.resolve("library")).hasBinaryContent(library);
    assertThat(home.resolve("runs")).hasContent("once");
  }

  @Test
  void aDownloadThatEndsEarlyStopsTheScriptToo() throws Exception {
    Sdk sdk = publishAndChunk("echo once >>../runs");
    network.tamper =
        (path, body) -> path.endsWith(".zst") ? Arrays.copyOf(body, body.length / 2) : body;

    assertThat(cli.expect(0, "install", sdk.id(), "--dir", folder).err())
        .contains("Taking the whole installer");

    assertThat(folder.resolve("library")).hasBinaryContent(library);
    assertThat(home.resolve("runs")).hasContent("once");
  }

  @Test
  void anSdkIsNotDeletedForOneThatArrivesDamaged() throws Exception {
    cli.succeed("install", publishAndChunk("true").id(), "--dir", folder);
    byte[] installed = library.clone();
    new Random(10).nextBytes(library);
    Sdk next = publishAndChunk("true");
    damage(".*(\\.zst|/sdk\\.sh)");

    cli.expect(3, "install", next.id(), "--dir", folder, "--replace");

    assertThat(folder.resolve("library")).hasBinaryContent(installed);
  }
}
