package io.sdkfactory.platform.database;

import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.platform.Chores;
import io.sdkfactory.platform.DataFolder;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import javax.sql.DataSource;

/**
 * The running service's part in {@code sdk-factory backup}. The launcher makes the folder {@code
 * backup}, gets a sound copy of the database there, and removes it once it has the files too.
 */
@Singleton
public record LiveBackup(DataFolder data, DataSource database) {
  private static final String FOLDER = "backup";
  private static final String DATABASE_FILE = "sdk-factory.mv.db";
  // A launcher that was killed leaves its folder behind.
  private static final Duration LONGEST = Duration.ofDays(1);

  /** Meanwhile no stored file may go, as the copy of the database can refer to it. */
  public boolean isUnderWay() {
    return System.currentTimeMillis() - data.file(FOLDER).toFile().lastModified()
        < LONGEST.toMillis();
  }

  void start(@Observes StartupEvent event, Chores chores) {
    if (DatabaseKind.configured() == DatabaseKind.H2) {
      chores.always("copying the database for a backup", Duration.ofSeconds(1), this::copyIfAsked);
    }
  }

  private void copyIfAsked() throws IOException {
    Path folder = data.file(FOLDER);
    if (!Files.deleteIfExists(folder.resolve("asked"))) {
      return;
    }
    Path archive = folder.resolve("database.zip");
    try (Connection connection = database.getConnection();
        PreparedStatement backup = connection.prepareStatement("backup to ?")) {
      backup.setString(1, archive.toString());
      backup.execute();
      Path copy = Files.createDirectory(folder.resolve("draft")).resolve(DATABASE_FILE);
      try (FileSystem zip = FileSystems.newFileSystem(archive)) {
        Files.copy(zip.getPath(DATABASE_FILE), copy);
      }
      Files.move(folder.resolve("draft"), folder.resolve("database"));
    } catch (IOException | SQLException e) {
      Files.writeString(folder.resolve("failed"), e.toString());
    }
  }
}
