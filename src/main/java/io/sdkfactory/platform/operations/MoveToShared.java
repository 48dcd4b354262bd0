package io.sdkfactory.platform.operations;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.platform.DataFolder;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.BlobStore;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.platform.blobs.DiskBlobStore;
import io.sdkfactory.platform.database.DatabaseKind;
import io.sdkfactory.platform.database.DriverByUrl;
import io.sdkfactory.platform.settings.BadSettingException;
import io.sdkfactory.platform.settings.Settings;
import io.sdkfactory.platform.signing.SecretKeys;
import io.sdkfactory.task.log.BuildLogs;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import javax.sql.DataSource;
import org.bouncycastle.openpgp.PGPException;
import org.jboss.logging.Logger;

/**
 * {@code sdk-factory move}: copies the data folder into the PostgreSQL database and the bucket that
 * the settings name. It only reads the folder, and can be run again after a failure.
 */
@Singleton
record MoveToShared(
    DataFolder data,
    DataSource database,
    BlobStore store,
    Blobs blobs,
    BuildLogs logs,
    SecretKeys keys,
    History history) {
  private static final Logger LOG = Logger.getLogger(MoveToShared.class);
  private static final String VERSION =
      "select \"version\" from \"flyway_schema_history\" order by \"installed_rank\" desc";

  /**
   * Runs the move ahead of the rest of start-up, which would put a key and a token into the empty
   * database.
   */
  void run(@Observes @Priority(1) StartupEvent event, Settings settings) {
    if (!settings.move()) {
      return;
    }
    if (DatabaseKind.configured() != DatabaseKind.POSTGRESQL || settings.s3().bucket().isEmpty()) {
      throw new BadSettingException(
          "Set SDK_FACTORY_DATABASE_URL and SDK_FACTORY_S3_BUCKET to where the data should go");
    }
    String source =
        "jdbc:h2:file:" + data.file("database/sdk-factory") + ";IFEXISTS=TRUE;ACCESS_MODE_DATA=r";
    try (Connection from = new DriverByUrl().connect(source, new Properties());
        Connection to = database.getConnection()) {
      requireFit(from, to);
      keys.moveIntoDatabase();
      copyFiles();
      logs.shipAll();
      copyRows(from, to);
      if (Files.exists(data.file("database/restored"))) {
        history.passLostMoves();
      }
    } catch (IOException | SQLException | PGPException e) {
      throw new BadSettingException(
          "The move has failed, and the data folder is as it was: " + e.getMessage());
    }
    LOG.info("The move is complete. Start the service with these settings.");
    Quarkus.asyncExit();
  }

  private static void requireFit(Connection from, Connection to) throws SQLException {
    if (!TableCopy.valueOf(from, VERSION).equals(TableCopy.valueOf(to, VERSION))) {
      throw new SQLException(
          "it is of another version. Start this version on it once, without those settings.");
    }
    if (!TableCopy.valueOf(to, "select count(*) from signing_key").equals("0")) {
      throw new SQLException("the PostgreSQL database holds an installation already");
    }
  }

  private void copyFiles() throws IOException {
    BlobStore disk = new DiskBlobStore(data);
    List<Blob> all = disk.list().toList();
    for (Blob blob : all) {
      if (!store.has(blob)) {
        Path file = disk.localFile(blob).orElseThrow();
        if (!blobs.put(file).equals(blob)) {
          throw new IOException(
              file + " is damaged. Restore it, or delete it to go on without it.");
        }
      }
    }
    LOG.infof("Copied %d stored files", all.size());
  }

  /**
   * Copies the rows last and in one transaction, so that a failed move leaves no half installation.
   */
  private static void copyRows(Connection from, Connection to) throws SQLException {
    TableCopy copy = new TableCopy(from, to);
    to.setAutoCommit(false);
    for (String table : copy.tables()) {
      // The copying of files has filled this one already.
      if (!table.equals("blob_claim")) {
        LOG.infof("Copied %d rows of %s", copy.copy(table), table);
      }
    }
    TableCopy.valueOf(
        to, "select setval(pg_get_serial_sequence('audit_event', 'id'), max(id)) from audit_event");
    to.commit();
    to.setAutoCommit(true);
  }
}
