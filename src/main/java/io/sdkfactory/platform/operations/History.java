package io.sdkfactory.platform.operations;

import io.sdkfactory.core.Digest;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.database.Locks;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.List;
import lombok.RequiredArgsConstructor;

/** What the database says of which installation it is, and how far that has come. */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
class History {
  private static final int SAMPLE = 20;

  private final EntityManager database;
  private final Locks locks;
  private final Clock clock;

  /** Returns the fingerprints, oldest first. The first one names the installation. */
  List<String> keys() {
    return database
        .createQuery("select fingerprint from PublicKeyRow order by createdAt", String.class)
        .getResultList();
  }

  /** Returns a number that every request for a build, and every other change, raises. */
  long lastEvent() {
    return database
        .createQuery("select coalesce(max(id), 0) from AuditRow", Long.class)
        .getSingleResult();
  }

  List<Blob> someSignatures() {
    return database
        .createQuery(
            "select f.signatureDigest, f.signatureBytes from SdkRow s join s.files f",
            Object[].class)
        .setMaxResults(SAMPLE)
        .getResultStream()
        .map(row -> new Blob(new Digest((String) row[0]), (Long) row[1]))
        .toList();
  }

  /**
   * Takes each channel's sequence past any that clients can have seen. No channel has moved once a
   * second, so the time is higher than all of those, and than an earlier restore's.
   */
  void passLostMoves() {
    locks.take(Locks.Name.STATE);
    database
        .createQuery("update ChannelRow set moves = ?1 where moves < ?1")
        .setParameter(1, clock.instant().getEpochSecond())
        .executeUpdate();
  }
}
