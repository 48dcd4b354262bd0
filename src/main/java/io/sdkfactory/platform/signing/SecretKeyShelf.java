package io.sdkfactory.platform.signing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.core.Trees;
import io.sdkfactory.platform.DataFolder;
import io.sdkfactory.platform.database.DatabaseKind;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Where secret keys lie: in the data folder, or with PostgreSQL in the database. */
@ApplicationScoped
@Transactional
class SecretKeyShelf implements PanacheRepositoryBase<SecretKeyRow, String> {
  private static final String SUFFIX = ".secret.asc";

  private final Path folder;
  private final boolean shared = DatabaseKind.configured() == DatabaseKind.POSTGRESQL;

  SecretKeyShelf(DataFolder data) throws IOException {
    folder = data.folder("keys");
  }

  Optional<byte[]> read(String fingerprint) throws IOException {
    if (shared) {
      return findByIdOptional(fingerprint).map(row -> row.armoured.getBytes(UTF_8));
    }
    Path file = folder.resolve(fingerprint + SUFFIX);
    return Files.exists(file) ? Optional.of(Files.readAllBytes(file)) : Optional.empty();
  }

  void write(String fingerprint, KeyFile key) throws IOException {
    if (!shared) {
      DataFolder.writeSecret(folder.resolve(fingerprint + SUFFIX), key.armoured());
    } else if (key.isEncrypted()) {
      getEntityManager().merge(new SecretKeyRow(fingerprint, new String(key.armoured(), UTF_8)));
    } else {
      throw new IOException(
          "with PostgreSQL the key is kept in the database, so it needs SDK_FACTORY_SIGNING_PASSPHRASE or a PKCS#11 token");
    }
  }

  List<String> usedFromFolder() throws IOException {
    return shared
        ? List.of()
        : filesInFolder().stream()
            .map(file -> file.getFileName().toString().replace(SUFFIX, ""))
            .toList();
  }

  List<Path> filesInFolder() throws IOException {
    return Trees.list(folder).stream().filter(file -> file.toString().endsWith(SUFFIX)).toList();
  }
}
