package io.sdkfactory.operations;

import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.store.Chores;
import io.sdkfactory.store.database.DatabaseKind;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import javax.sql.DataSource;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.FileStore;
import org.h2.mvstore.MVStore;

/**
 * Gives the unused part of H2's file back. H2 leaves that to the thread that delays its writes,
 * which does not run here, and to an orderly close.
 */
@Singleton
final class DatabaseCompactor {
  private static final Duration ROUNDS = Duration.ofSeconds(30);
  private static final long SMALL_BYTES = 4 << 20;
  private static final int SPARSE_PERCENT = 50;
  // Commits wait meanwhile.
  private static final int MILLIS_A_ROUND = 250;

  private final DataSource database;

  DatabaseCompactor(DataSource database) {
    this.database = database;
  }

  void start(@Observes StartupEvent event, Chores chores) {
    if (DatabaseKind.configured() == DatabaseKind.H2) {
      chores.always("compacting the database", ROUNDS, () -> compact(database));
    }
  }

  static void compact(DataSource database) throws SQLException {
    try (Connection connection = database.getConnection()) {
      if (connection.unwrap(JdbcConnection.class).getSession() instanceof SessionLocal session) {
        MVStore store = session.getDatabase().getStore().getMvStore();
        if (isSparse(store.getFileStore())) {
          int retention = store.getRetentionTime();
          try {
            store.compactFile(MILLIS_A_ROUND);
          } finally {
            // It turns off the delay before space is reused, which guards against a power cut.
            store.setRetentionTime(retention);
          }
        }
      }
    }
  }

  private static boolean isSparse(FileStore<?> file) {
    return file != null
        && file.size() > SMALL_BYTES
        && file.getFillRate() * file.getChunksFillRate() / 100 < SPARSE_PERCENT;
  }
}
