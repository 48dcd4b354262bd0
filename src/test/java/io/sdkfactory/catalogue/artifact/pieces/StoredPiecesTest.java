package io.sdkfactory.catalogue.artifact.pieces;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.FileRole;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.SdkFile;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.testing.Installers;
import io.sdkfactory.testing.Shelf;
import io.sdkfactory.testing.Specs;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@QuarkusTest
class StoredPiecesTest {
  @Inject Shelf shelf;
  @Inject StoredPieces stored;
  @Inject Blobs blobs;
  @Inject Catalogue catalogue;
  @Inject EntityManager database;
  @TempDir Path folder;

  private final String project = Shelf.newProject();

  /** Its sysroot is the same each time. */
  private Sdk publish(String name) throws IOException {
    Path tree = folder.resolve(name);
    Files.writeString(
        Files.createDirectories(tree.resolve("sysroots/a")).resolve("library"), project);
    Files.writeString(tree.resolve("environment-setup-a"), project + name);
    Path installer = folder.resolve(name + ".sh");
    Blob content = stored.putInstaller(installer, Installers.pack(tree, "#!/bin/sh\n", installer));
    SdkFile file =
        new SdkFile("sdk.sh", FileRole.INSTALLER, content, blobs.put("signature".getBytes(UTF_8)));
    Sdk sdk =
        shelf
            .make(Specs.of("{distro: poky, project: " + project + "}"), true)
            .withFiles(List.of(file));
    QuarkusTransaction.requiringNew().run(() -> catalogue.publish(sdk, List.of()));
    return sdk;
  }

  private List<Blob> partsOf(Sdk sdk) {
    return blobs.parts().of(sdk.installer().content());
  }

  @Test
  void anInstallerIsServedWholeAndFromAnyOffset() throws IOException {
    Sdk sdk = publish("one");
    byte[] whole = Files.readAllBytes(folder.resolve("one.sh"));

    assertThat(shelf.api().download("sdks/" + sdk.id() + "/installer", folder))
        .hasBinaryContent(whole);
    assertThat(partsOf(sdk)).hasSize(4);
    for (int offset = 0; offset <= whole.length; offset += 7) {
      try (InputStream rest = blobs.open(sdk.installer().content(), offset)) {
        assertThat(rest).hasBinaryContent(Arrays.copyOfRange(whole, offset, whole.length));
      }
    }
  }

  @Test
  void aPieceGoesWithTheLastSdkThatHasIt() throws IOException {
    List<Blob> old = partsOf(publish("old"));
    Sdk newest = publish("new");
    shelf.api().put("projects/" + project, "{keepCount: 1}").expect(200);
    QuarkusTransaction.requiringNew()
        .run(
            () ->
                database
                    .createNativeQuery("update blob_claim set claimed_at = ?1")
                    .setParameter(1, Instant.EPOCH)
                    .executeUpdate());

    shelf.api().post("retention", "").expect(200);

    assertThat(blobs.store().has(old.get(1))).as("its own script").isFalse();
    assertThat(partsOf(newest)).contains(old.get(2));
    assertThat(shelf.api().download("sdks/" + newest.id() + "/installer", folder))
        .hasSameBinaryContentAs(folder.resolve("new.sh"));
  }

  @Test
  void aMissingPieceStopsDownloadsAndReuseUntilABuildStoresItAgain() throws IOException {
    Sdk sdk = publish("one");
    blobs.store().delete(partsOf(sdk).get(2).digest());
    blobs.checks().recordDamage(partsOf(sdk).get(2), "is missing");

    assertThat(shelf.api().get("sdks/" + sdk.id() + "/installer").expect(500).get("code").asText())
        .isEqualTo("file-damaged");
    assertThat(catalogue.isSound(sdk.id())).isFalse();
    publish("other");
    assertThat(catalogue.isSound(sdk.id())).isTrue();
  }
}
