package io.sdkfactory.catalogue.retention;

import io.sdkfactory.core.Digest;
import io.sdkfactory.platform.database.Locks;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import lombok.RequiredArgsConstructor;

/** Every place in the database that refers to a stored file. */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
public class References {
  private static final String ALL =
      """
      select digest, bytes, sdk_id as owner from sdk_file f
          where not exists (select 1 from blob_part p where p.whole = f.digest)
      union all select p.digest, p.bytes, sdk_id from blob_part p join sdk_file f on f.digest = p.whole
      union all select signature_digest, signature_bytes, sdk_id from sdk_file
      union all select digest, bytes, owner from artifact_file
      union all select digest, bytes, id from foreign_sdk where kept_until > current_timestamp
      union all select digest, bytes, log_id from log_segment
      """;

  private final EntityManager database;
  private final Locks locks;

  public List<String> ownersOf(Digest digest) {
    List<?> owners =
        database
            .createNativeQuery("select distinct owner from (" + ALL + ") r where digest = ?1")
            .setParameter(1, digest.hex())
            .getResultList();
    return owners.stream().map(Object::toString).toList();
  }

  /** Schedules a first check, at the given time, for each file that scrubbing does not know yet. */
  public void scheduleChecks(Instant due) {
    locks.take(Locks.Name.STORE);
    database
        .createNativeQuery(
            "insert into blob_check (digest, bytes, due_at, done) select digest, max(bytes), cast(?1 as timestamp with time zone), true from ("
                + ALL
                + ") r where not exists (select 1 from blob_check c where c.digest = r.digest) group by digest")
        .setParameter(1, due)
        .executeUpdate();
  }

  /** Tells whether anything refers to a file, apart from SDKs that a dry run counts as expired. */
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
