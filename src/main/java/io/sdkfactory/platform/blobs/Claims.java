package io.sdkfactory.platform.blobs;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.core.Digest;
import io.sdkfactory.platform.database.Locks;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import lombok.RequiredArgsConstructor;

/**
 * Records the files that this installation has stored, and settles the race with collecting them.
 */
@ApplicationScoped
@Transactional(value = Transactional.TxType.REQUIRES_NEW, rollbackOn = Exception.class)
@RequiredArgsConstructor
public class Claims implements PanacheRepositoryBase<ClaimRow, String> {
  private final Locks locks;
  private final BlobStore store;
  private final Checks checks;
  private final Clock clock;

  void claim(List<Blob> files) {
    locks.take(Locks.Name.STORE);
    files.forEach(file -> getEntityManager().merge(new ClaimRow(file.digest(), clock.instant())));
  }

  /**
   * Deletes a file that was last claimed before a time, unless it is referred to. One with no claim
   * is not provably ours, and stays.
   *
   * @return whether it went, or in a dry run would have
   */
  public boolean collect(
      Digest digest, Instant since, Predicate<Digest> isReferenced, boolean dryRun)
      throws IOException {
    locks.take(Locks.Name.STORE);
    if (count("digest = ?1 and claimedAt <= ?2", digest.hex(), since) == 0
        || isReferenced.test(digest)) {
      return false;
    }
    if (!dryRun) {
      store.delete(digest);
      deleteById(digest.hex());
      checks.deleteById(digest.hex());
    }
    return true;
  }
}
