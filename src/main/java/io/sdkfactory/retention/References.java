package io.sdkfactory.retention;

import io.sdkfactory.store.Digest;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Set;

/** Every place in the database that refers to a stored file. A new one has to be added here. */
@ApplicationScoped
@Transactional
public class References {
  private static final String ALL =
      """
      select digest, bytes, sdk_id as owner from sdk_file
      union all select signature_digest, signature_bytes, sdk_id from sdk_file
      union all select digest, bytes, sdk_id from sstate_object
      union all select digest, bytes, channel from feed_file
      """;

  private final EntityManager database;

  References(EntityManager database) {
    this.database = database;
  }

  /** Leaving out some SDKs, which a dry run counts as expired. */
  boolean exist(Digest digest, Set<String> ignoredSdks) {
    List<?> owners =
        database
            .createNativeQuery("select owner from (" + ALL + ") r where digest = ?1")
            .setParameter(1, digest.hex())
            .setMaxResults(ignoredSdks.isEmpty() ? 1 : Integer.MAX_VALUE)
            .getResultList();
    return !ignoredSdks.containsAll(owners);
  }
}
