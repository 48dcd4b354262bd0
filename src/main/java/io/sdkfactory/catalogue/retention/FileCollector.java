package io.sdkfactory.catalogue.retention;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.wire.Amount;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.BlobStore;
import io.sdkfactory.platform.blobs.Claims;
import io.sdkfactory.platform.blobs.Parts;
import io.sdkfactory.platform.database.LiveBackup;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Clock;
import java.util.Iterator;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;

/** Deletes the files that this installation stored some time ago, and that nothing refers to. */
@Singleton
@RequiredArgsConstructor
final class FileCollector {
  private final BlobStore store;
  private final Claims claims;
  private final Parts parts;
  private final References references;
  private final LiveBackup backup;
  private final Settings settings;
  private final Clock clock;

  Amount collect(boolean dryRun, Set<String> expiredSdks) throws IOException {
    Predicate<Digest> isReferenced =
        digest -> references.exist(digest, expiredSdks) || backup.isUnderWay();
    Amount collected = Amount.NONE;
    try (Stream<Blob> all = store.list()) {
      // Filter without the lock first, so that only the few unreferenced files need it.
      for (Iterator<Blob> loose = all.filter(blob -> !isReferenced.test(blob.digest())).iterator();
          loose.hasNext(); ) {
        Blob blob = loose.next();
        if (claims.collect(
            blob.digest(),
            clock.instant().minus(settings.retention().grace()),
            isReferenced,
            dryRun)) {
          collected = collected.plusOne(blob.size());
        }
      }
    }
    if (!dryRun) {
      parts.forgetUnused(clock.instant().minus(settings.retention().grace()));
    }
    return collected;
  }
}
