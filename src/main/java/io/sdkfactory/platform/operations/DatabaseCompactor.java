package io.sdkfactory.platform.operations;

import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.platform.database.DatabaseKind;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.jboss.logging.Logger;

/**
 * Gives the unused part of H2's file back, before anything else uses the database. H2 leaves that
 * to the thread that delays its writes, which does not run here. Its way of compacting an open file
 * breaks H2's own assertions, so this has it write a new file, and rename that.
 */
@Singleton
final class DatabaseCompactor {
  private static final Logger LOG = Logger.getLogger(DatabaseCompactor.class);
  // More than the migrations leave, so that a first start does not compact.
  private static final long SMALL_BYTES = 16 << 20;
  private static final int SPARSE_PERCENT = 50;

  void start(@Observes @Priority(0) StartupEvent event, DataSource database) {
    if (DatabaseKind.configured() == DatabaseKind.H2) {
      try {
        compactIfSparse(database);
      } catch (SQLException e) {
        LOG.warnf("The database's file stays as large as it is: %s", e.getMessage());
      }
    }
  }

  /**
   * Compacts a mostly empty file. This closes the database, and the pool opens it again when
   * needed.
   */
  static void compactIfSparse(DataSource database) throws SQLException {
    try (Connection connection = database.getConnection();
        Statement sql = connection.createStatement()) {
      long percentInUse =
          figure(connection, "FILL_RATE") * figure(connection, "CHUNKS_FILL_RATE") / 100;
      if (figure(connection, "FILE_SIZE") > SMALL_BYTES && percentInUse < SPARSE_PERCENT) {
        LOG.info("Compacting the database");
        sql.execute("shutdown compact");
      }
    }
  }

  /** Reads one of H2's figures for its file. It is zero for a database that has no file. */
  private static long figure(Connection connection, String name) throws SQLException {
    return Long.parseLong(
        TableCopy.valueOf(
            connection,
            "select coalesce(max(setting_value), '0') from information_schema.settings where setting_name = 'info."
                + name
                + "'"));
  }
}
