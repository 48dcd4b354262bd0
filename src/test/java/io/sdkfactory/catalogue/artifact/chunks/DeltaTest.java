package io.sdkfactory.catalogue.artifact.chunks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.catalogue.Availability;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.catalogue.retention.References;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.installer.ChunkIndex;
import io.sdkfactory.core.verify.Statements;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.signing.Keys;
import io.sdkfactory.task.FakeWorker;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.FaultyProxy;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class DeltaTest {
  @Inject Shelf shelf;
  @Inject Keys keys;
  @Inject FakeWorker worker;
  @Inject Artifacts files;
  @Inject References references;
  @Inject Availability availability;
  @TempDir Path home;

  private final String spec = "{distro: poky, project: " + Shelf.newProject() + "}";
  private byte[] library = new byte[3 << 19];
  private final AtomicLong packBytes = new AtomicLong();
  private FaultyProxy network;
  private Cli cli;

  @BeforeEach
  void connect() throws IOException {
    new Random(9).nextBytes(library);
    network = new FaultyProxy(shelf.api().root());
    network.tamper =
        (path, body) -> {
          packBytes.addAndGet(path.matches(".*\\.zst") ? body.length : 0);
          return body;
        };
    cli =
        Cli.of(shelf.api(), home)
            .with("SDK_FACTORY_URL", network.url())
            .with("SDK_FACTORY_KEY", keys.newest());
  }

  @AfterEach
  void disconnect() {
    network.close();
  }

  private Sdk publishAndChunk(String spec) throws Exception {
    Sdk sdk = shelf.publishInstallable(spec, "true", library);
    worker.chunk(sdk);
    return sdk;
  }

  /** Gives what the client said on its way. */
  private String install(Sdk sdk) throws IOException {
    Path folder = Files.createTempDirectory(home, "sdk");
    String notes = cli.expect(0, "install", sdk.id(), "--dir", folder).err();
    assertThat(Digest.of(Files.readAllBytes(folder.resolve("library"))))
        .isEqualTo(Digest.of(library));
    assertThat(folder.resolve("environment-setup-a")).hasContent("export SDK_HOME=" + folder);
    return notes;
  }

  private List<ChunkIndex.Pack> packsOf(Sdk sdk) throws Exception {
    byte[] index =
        Files.readAllBytes(
            shelf
                .api()
                .download(
                    "sdks/" + sdk.id() + "/chunks/index.json",
                    Files.createTempDirectory(home, "index")));
    return Statements.read(ChunkIndex.STATEMENT, index, ChunkIndex.class).packs();
  }

  @Test
  void theSecondSdkCostsOnlyWhatChanged() throws Exception {
    install(publishAndChunk(spec));
    assertThat(packBytes.getAndSet(0)).isGreaterThan(library.length);

    library[library.length / 2] ^= 1;
    Sdk second = publishAndChunk(spec);
    install(second);

    assertThat(packBytes.get()).isBetween(1L, 3L * Chunker.MAX_BYTES);
    assertThat(network.requests).noneMatch(request -> request.contains("sdk.sh"));
  }

  @Test
  void aLockedSdkInstallsAgainWithNoService() throws Exception {
    Path lock = home.resolve("lock");
    cli.succeed("refresh", "--sdk", publishAndChunk(spec).id(), "--lock", lock);
    cli.succeed("install", "--lock", lock);
    network.close();

    assertThat(cli.expect(0, "install", "--lock", lock, "--dir", home.resolve("again")).err())
        .contains("every chunk");
  }

  @Test
  void anSdkThatIsNotChunkedYetComesWholeWithNoComplaint() throws Exception {
    assertThat(install(shelf.publishInstallable(spec, "true", library)))
        .contains("sdk.sh")
        .doesNotContain("chunks");
  }

  @Test
  void chunksCanBeTurnedDown() throws Exception {
    cli = cli.with("SDK_FACTORY_DELTAS", false);

    assertThat(install(publishAndChunk(spec))).contains("sdk.sh");
    assertThat(packBytes).hasValue(0);
  }

  @ParameterizedTest
  @CsvSource({".zst, is not the one that was signed", "index.json, not the one that was signed"})
  void whatWasChangedOnTheWayIsNotUsed(String file, String complaint) throws Exception {
    Sdk sdk = publishAndChunk(spec);
    network.tamper =
        (path, body) -> {
          body[body.length / 2] ^= (byte) (path.endsWith(file) ? 1 : 0);
          return body;
        };

    assertThat(install(sdk)).contains("Taking the whole installer", complaint);
  }

  @Test
  void anotherSdksSignedIndexIsNotUsed() throws Exception {
    Sdk other = publishAndChunk(spec);
    library[0] ^= 1;
    Sdk sdk = publishAndChunk(spec);
    Api api = shelf.api();
    network.tamper =
        (path, body) ->
            path.contains("/chunks/index")
                ? api.get(path.replace(sdk.id(), other.id())).text().getBytes(UTF_8)
                : body;

    assertThat(install(sdk)).contains("Taking the whole installer", "should have the digest");
  }

  @Test
  void aSharedPackStaysUntilItsLastSdkExpires() throws Exception {
    Sdk first = publishAndChunk(spec);
    Sdk second = publishAndChunk(spec);
    Digest shared = packsOf(first).get(0).sha256();
    assertThat(references.ownersOf(shared)).containsExactlyInAnyOrder(first.id(), second.id());

    QuarkusTransaction.requiringNew().run(() -> availability.expire(first.id(), Caller.ANONYMOUS));
    assertThat(references.ownersOf(shared)).containsExactly(second.id());
    QuarkusTransaction.requiringNew().run(() -> availability.expire(second.id(), Caller.ANONYMOUS));
    assertThat(references.ownersOf(shared)).isEmpty();
  }

  @Test
  void aNewSdkSharesNoDamagedPack() throws Exception {
    ChunkIndex.Pack pack = packsOf(publishAndChunk(spec)).get(0);
    shelf.damage(new Blob(pack.sha256(), pack.size()));

    assertThat(install(publishAndChunk(spec))).contains("every chunk").doesNotContain("whole");
  }

  @Test
  void projectsShareNoPacks() throws Exception {
    List<ChunkIndex.Pack> ours = packsOf(publishAndChunk(spec));

    assertThat(packsOf(publishAndChunk("{distro: poky, project: " + Shelf.newProject() + "}")))
        .doesNotContainAnyElementsOf(ours);
  }

  @Test
  void aDamagedInstallerGetsNoIndex() throws Exception {
    Sdk sdk = shelf.publishInstallable(spec, "true", library);
    shelf.damage(sdk.installer().content());

    worker.chunk(sdk);

    assertThat(files.file(ArtifactKind.CHUNKS, sdk.id(), ChunkIndex.FILE_NAME)).isEmpty();
  }

  @Test
  void anSdkThatWasSkippedCostsOnlyItsChunks() throws Exception {
    install(publishAndChunk(spec));
    packBytes.set(0);
    publishAndChunk(spec);
    library[library.length / 2] ^= 1;

    install(publishAndChunk(spec));

    assertThat(packBytes.get()).isBetween((long) Chunker.MIN_BYTES, 3L * Chunker.MAX_BYTES);
  }

  @Test
  void aCacheThatWasRestoredUnderAnotherPathNeedsNoService() throws Exception {
    Path lock = home.resolve("lock");
    cli.succeed("refresh", "--sdk", publishAndChunk(spec).id(), "--lock", lock);
    cli.succeed("install", "--lock", lock);
    network.close();

    Path restored = Files.move(home.resolve(".cache/sdk-factory"), home.resolve("restored"));

    assertThat(cli.succeed("install", "--lock", lock, "--cache-dir", restored))
        .startsWith(restored.toString());
  }

  @Test
  void aRestoredCacheServesAJobThatKnowsTheServiceByAnotherUrl() throws Exception {
    Path lock = home.resolve("lock");
    Cli direct = cli.with("SDK_FACTORY_URL", shelf.api().root());
    direct.succeed("refresh", "--sdk", publishAndChunk(spec).id(), "--lock", lock);
    direct.succeed("install", "--lock", lock);
    Path restored = Files.move(home.resolve(".cache/sdk-factory"), home.resolve("restored"));

    cli.succeed("run", "--lock", lock, "--cache-dir", restored, "--", "true");

    assertThat(network.requests).isEmpty();
    cli.with("SDK_FACTORY_KEY", "0".repeat(40))
        .expect(
            3, "install", "--lock", lock, "--cache-dir", restored, "--dir", home.resolve("sdk"));
  }

  @Test
  void onASlowLinkTheFirstSdkComesWholeAndTheNextAsItsNewChunks() throws Exception {
    library = withRepeatsThatOnlyXzSees();
    try (SlowLink slow = new SlowLink(URI.create(network.url()))) {
      cli = cli.with("SDK_FACTORY_URL", slow.url());

      assertThat(install(publishAndChunk(spec))).contains("The link is slow", "Downloading sdk.sh");
      assertThat(packBytes).hasValue(0);

      network.requests.clear();
      library[library.length / 2] ^= 1;

      assertThat(install(publishAndChunk(spec))).contains("every chunk");
      assertThat(network.requests).noneMatch(request -> request.matches(".*sdk\\.sh.*"));
      assertThat(packBytes.get()).isBetween(1L, 3L * Chunker.MAX_BYTES);
    }
  }

  /** Its copies are further apart than a chunk is long, and no two chunks of them are equal. */
  private static byte[] withRepeatsThatOnlyXzSees() {
    byte[] part = new byte[Chunker.MAX_BYTES + Chunker.MIN_BYTES];
    new Random(9).nextBytes(part);
    byte[] whole = new byte[20 * part.length];
    for (int i = 0; i < whole.length; i++) {
      whole[i] = i % part.length % 4096 == 0 ? (byte) (i / part.length) : part[i % part.length];
    }
    return whole;
  }

  @Test
  void aMissingKeyIsNotBlamedOnTheChunks() throws Exception {
    assertThat(
            cli.with("SDK_FACTORY_KEY", "").expect(3, "install", publishAndChunk(spec).id()).err())
        .contains("No key is pinned")
        .doesNotContain("chunks");
  }

  @Test
  void anInstallerThatFailsIsNotBlamedOnItsChunks() throws Exception {
    Sdk sdk = shelf.publishInstallable(spec, "exit 3", library);
    worker.chunk(sdk);

    assertThat(cli.expect(1, "install", sdk.id()).err())
        .contains("ended with status 3")
        .doesNotContain("whole installer");
  }
}
