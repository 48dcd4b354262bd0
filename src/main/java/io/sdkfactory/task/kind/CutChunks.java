package io.sdkfactory.task.kind;

import io.sdkfactory.catalogue.Availability;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.catalogue.artifact.chunks.ChunkCutter;
import io.sdkfactory.catalogue.artifact.pieces.StoredPieces;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.settings.Settings;
import io.sdkfactory.platform.signing.KeyUnavailableException;
import io.sdkfactory.platform.signing.Keys;
import io.sdkfactory.platform.signing.SigningKey;
import io.sdkfactory.task.Attempt;
import io.sdkfactory.task.Ending;
import io.sdkfactory.task.Lease;
import io.sdkfactory.task.Task;
import io.sdkfactory.task.TaskKind;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;

/** Cuts a published SDK into chunks, unless its build did that. */
@Singleton
record CutChunks(
    Catalogue catalogue,
    Availability availability,
    ChunkCutter cutter,
    StoredPieces pieces,
    Artifacts artifacts,
    Keys keys,
    Settings settings,
    Clock clock)
    implements Task {
  // Older SDKs are seldom installed, and chunking them all at once would double the store.
  private static final Duration NEW_ENOUGH = Duration.ofDays(7);
  private static final Duration RETRY_AFTER = Duration.ofMinutes(15);

  @Override
  public TaskKind kind() {
    return TaskKind.CUT_CHUNKS;
  }

  @Override
  public boolean isEnabled() {
    return settings.deltas();
  }

  @Override
  public Ending run(Attempt attempt) throws IOException {
    Sdk sdk = catalogue.find(attempt.lease().subject()).orElseThrow();
    if (!availability.isAvailable(sdk.id())
        || sdk.createdAt().plus(NEW_ENOUGH).isBefore(clock.instant())) {
      return new Ending.Done("chunked", "the SDK has gone, or is too old for chunks", run -> true);
    }
    try {
      SigningKey key = keys.current();
      Map<String, Blob> files =
          cutter.cut(sdk, pieces.of(sdk.id()).orElse(null), key, attempt::throwIfStopped);
      return new Ending.Done(
          "chunked", "stored " + files.size() + " files", run -> attach(sdk, files, key));
    } catch (IOException | KeyUnavailableException e) {
      if (attempt.lease().tries() >= Lease.MAX_FAULTS) {
        throw e;
      }
      return new Ending.Postponed(e.toString(), RETRY_AFTER);
    }
  }

  /** After a rotation, the SDK may have been signed again before it had this index. */
  private boolean attach(Sdk sdk, Map<String, Blob> files, SigningKey key) {
    boolean isCurrent =
        availability.isAvailable(sdk.id()) && keys.newest().equals(key.fingerprint());
    if (isCurrent) {
      artifacts.addOrReplace(ArtifactKind.CHUNKS, sdk.id(), files);
    }
    return isCurrent;
  }
}
