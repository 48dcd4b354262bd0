package io.sdkfactory.platform.operations;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.BlobStore;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.task.FakeWorker;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.Optional;
import java.util.function.Supplier;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@QuarkusTest
class OperationsTest {
  @Inject Shelf shelf;
  @Inject Blobs blobs;
  @Inject BlobStore store;
  @Inject Catalogue catalogue;
  @Inject FakeWorker worker;
  @TempDir Path home;

  private final String spec = "{distro: poky, project: " + Shelf.newProject() + "}";

  @Test
  void aScrubStopsADamagedFileFromBeingServedOrReusedUntilItIsRestored() throws Exception {
    Api api = shelf.api();
    Cli cli = Cli.of(api, home);
    Sdk sdk = shelf.publishInstallable(spec, "true");
    String installer = "sdks/" + sdk.id() + "/installer";
    Path backup = api.download(installer, home);
    Supplier<Optional<String>> reusable =
        () ->
            catalogue.builtFrom(
                sdk.spec().inputDigest(sdk.lock()), Caches.of(sdk.spec().project()));
    shelf.damage(sdk.installer().content());

    assertThat(cli.expect(3, "sdks", "scrub").out())
        .contains(sdk.id(), "no longer has that digest");

    assertThat(api.get(installer).expect(500).get("code").asText()).isEqualTo("file-damaged");
    assertThat(api.get(installer + ".asc").status()).isEqualTo(200);
    assertThat(reusable.get()).isEmpty();
    blobs.put(backup);
    assertThat(api.get(installer).status()).isEqualTo(200);
    assertThat(reusable.get()).contains(sdk.id());
  }

  @Test
  void metricsShowTheQueueAndTheBytesServed() throws Exception {
    Api api = shelf.api();
    worker.emptyTheQueue();
    api.submit(spec);
    api.get("sdks/" + shelf.publish(spec, true) + "/installer");

    assertThat(api.get("/q/metrics").text())
        .contains(
            "sdkfactory_queue_depth 1.0",
            "sdkfactory_queue_age_seconds",
            "sdkfactory_served_bytes_total");
    assertThat(api.withToken(null).get("/q/metrics").status()).isEqualTo(401);
  }

  @Test
  void readinessCoversEachBackEnd() throws IOException {
    assertThat(shelf.api().get("/q/health/ready").expect(200).findValuesAsText("name"))
        .contains("signing-key", "store", "disk", "sandbox")
        .anyMatch(name -> name.contains("Database"));
  }

  @Test
  void aFileThatWasCutShortIsFoundByItsFirstDownload() throws Exception {
    Api api = shelf.api();
    Sdk older = shelf.publishInstallable(spec, "true # older");
    Sdk cut = shelf.publishInstallable(spec, "true # cut");
    Path half = Files.writeString(home.resolve("half"), "#!/bin/sh");
    store.put(new Blob(cut.installer().content().digest(), Files.size(half)), half);

    assertThat(api.get("sdks/" + cut.id() + "/installer").expect(500).get("code").asText())
        .isEqualTo("file-damaged");
    assertThat(api.get("sdks/latest?specDigest=" + cut.spec().digest()).json().get("id").asText())
        .isEqualTo(older.id());
  }

  @Test
  void h2GivesBackTheRoomOfDeletedRows() throws Exception {
    JdbcDataSource database = new JdbcDataSource();
    database.setURL("jdbc:h2:file:" + home.resolve("db") + ";WRITE_DELAY=0");
    try (Connection open = database.getConnection();
        Statement sql = open.createStatement()) {
      sql.execute("create table t (id int primary key, text varchar)");
      for (int i = 0; i < 2000; i++) {
        sql.execute("insert into t values (%d, repeat('x', 10000))".formatted(i));
      }
      sql.execute("delete from t where mod(id, 100) > 0");
      Path file = home.resolve("db.mv.db");
      long before = Files.size(file);

      DatabaseCompactor.compactIfSparse(database);

      assertThat(Files.size(file)).isLessThan(before / 10);
    }
    try (Connection reopened = database.getConnection()) {
      assertThat(TableCopy.valueOf(reopened, "select count(*) from t")).isEqualTo("20");
    }
  }
}
