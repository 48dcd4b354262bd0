package io.sdkfactory.delta;

import io.sdkfactory.installer.ChunkIndex;
import io.sdkfactory.store.Blob;
import io.sdkfactory.store.Locks;
import io.sdkfactory.store.Timestamps;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Which SDKs have chunks, in what files, and which are still to get them. */
@ApplicationScoped
@Transactional
public class ChunkFiles {
  // Older SDKs are seldom installed, and chunking them all on an upgrade would double the store.
  private static final Duration NEW_ENOUGH = Duration.ofDays(7);
  // There is no heartbeat: if a slow worker is joined by another, both store the same.
  private static final Duration RETRY_AFTER = Duration.ofMinutes(15);
  private static final int MOST_ATTEMPTS = 3;
  private static final int NEIGHBOURS = 2;

  private final EntityManager database;
  private final Locks locks;

  ChunkFiles(EntityManager database, Locks locks) {
    this.database = database;
    this.locks = locks;
  }

  public Optional<Blob> find(String sdkId, String name) {
    return Optional.ofNullable(database.find(ChunkFileRow.class, new ChunkFileRow.Key(sdkId, name)))
        .map(file -> file.content.toBlob());
  }

  /** Claims the newest SDK that waits to be chunked. No other worker takes it for a while. */
  Optional<String> claim() {
    if (waiting().isEmpty()) {
      return Optional.empty();
    }
    locks.take(Locks.Name.STATE);
    Optional<Waiting> next = waiting();
    next.ifPresent(this::begin);
    return next.map(Waiting::sdkId);
  }

  /**
   * Returns the indexes most likely to share chunks with an SDK: its project's, and first its
   * spec's.
   */
  List<Blob> neighboursOf(String sdkId) {
    return database
        .createQuery(
            """
            select f from ChunkFileRow f join SdkRow other on other.id = f.sdkId
            join SdkRow own on own.id = ?1 and own.project = other.project
            where f.name = ?2 and not other.expired
            order by case when other.ownSpecDigest = own.ownSpecDigest then 0
                          when other.machine = own.machine and other.distro = own.distro and other.kind = own.kind then 1
                          else 2 end,
                     other.createdAt desc
            """,
            ChunkFileRow.class)
        .setParameter(1, sdkId)
        .setParameter(2, ChunkIndex.FILE_NAME)
        .setMaxResults(NEIGHBOURS)
        .getResultStream()
        .map(file -> file.content.toBlob())
        .toList();
  }

  /** Records an SDK's chunk files. The map is empty for an SDK that cannot be chunked. */
  void finish(String sdkId, Map<String, Blob> files) {
    locks.take(Locks.Name.STATE);
    database
        .createQuery("delete from ChunkFileRow where sdkId = ?1")
        .setParameter(1, sdkId)
        .executeUpdate();
    files.forEach((name, content) -> database.persist(new ChunkFileRow(sdkId, name, content)));
    database.find(ChunkingRow.class, sdkId).retryAt = null;
  }

  record Waiting(String sdkId, String keyFingerprint) {}

  /**
   * Finds the next SDK to chunk. An SDK that was signed again counts, as its index needs the new
   * key.
   */
  private Optional<Waiting> waiting() {
    return database
        .createQuery(
            """
            select s.id, s.keyFingerprint from SdkRow s left join ChunkingRow c on c.sdkId = s.id
            where s.createdAt > ?1 and s.goneAt is null
              and (c.sdkId is null or c.keyFingerprint <> s.keyFingerprint or (c.retryAt < ?2 and c.attempts < ?3))
            order by s.createdAt desc
            """,
            Waiting.class)
        .setParameter(1, Timestamps.now().minus(NEW_ENOUGH))
        .setParameter(2, Timestamps.now())
        .setParameter(3, MOST_ATTEMPTS)
        .setMaxResults(1)
        .getResultStream()
        .findFirst();
  }

  private void begin(Waiting sdk) {
    ChunkingRow earlier = database.find(ChunkingRow.class, sdk.sdkId());
    ChunkingRow row = new ChunkingRow(sdk.sdkId(), sdk.keyFingerprint());
    row.attempts =
        earlier != null && earlier.keyFingerprint.equals(sdk.keyFingerprint())
            ? earlier.attempts + 1
            : 1;
    row.retryAt = Timestamps.now().plus(RETRY_AFTER);
    database.merge(row);
  }
}
