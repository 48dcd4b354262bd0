package io.sdkfactory.platform.operations;

import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.catalogue.retention.References;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.wire.ScrubStatus;
import io.sdkfactory.platform.Chores;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.BlobStore;
import io.sdkfactory.platform.blobs.Checks;
import io.sdkfactory.platform.blobs.StoreUnavailableException;
import io.sdkfactory.platform.settings.Settings;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jboss.logging.Logger;

/** Reads stored files back against their digests, a few at a time, for as long as they are kept. */
@Singleton
public record Scrub(
    BlobStore store, Checks checks, References references, Settings settings, Clock clock) {
  private static final Logger LOG = Logger.getLogger(Scrub.class);
  private static final Duration ROUND = Duration.ofSeconds(5);

  void start(@Observes StartupEvent event, Chores chores) {
    chores.always(
        "listing files to scrub",
        settings.retention().interval(),
        () -> references.scheduleChecks(nextDue()));
    chores.always("scrubbing", Duration.ofSeconds(1), this::checkSome);
  }

  /** Schedules every file to be read now, however recently it was checked. */
  public ScrubStatus checkAll() {
    references.scheduleChecks(clock.instant());
    checks.makeAllDue();
    return status();
  }

  public ScrubStatus status() {
    return new ScrubStatus(
        checks.pending(),
        checks.damaged().entrySet().stream()
            .map(
                found ->
                    new ScrubStatus.Damage(
                        found.getKey(), found.getValue(), references.ownersOf(found.getKey())))
            .toList());
  }

  private void checkSome() throws IOException {
    for (Instant end = clock.instant().plus(ROUND); clock.instant().isBefore(end); ) {
      Optional<Blob> due = checks.claim();
      if (due.isEmpty()) {
        return;
      }
      check(due.get());
    }
  }

  /**
   * Checks one file. If the store is out of reach it throws, and records nothing about the file.
   */
  private void check(Blob blob) throws StoreUnavailableException {
    String damage;
    try (InputStream content = store.open(blob)) {
      damage = Digest.of(content).equals(blob.digest()) ? null : "no longer has that digest";
    } catch (StoreUnavailableException e) {
      throw e;
    } catch (IOException e) {
      damage = e instanceof NoSuchFileException ? "is missing" : "cannot be read";
    }
    checks.record(blob, damage, nextDue());
    if (damage != null) {
      LOG.errorf(
          "The stored file %s %s, and is not served. It belongs to %s.",
          blob.digest(), damage, references.ownersOf(blob.digest()));
    }
  }

  private Instant nextDue() {
    return clock.instant().plus(settings.scrubInterval());
  }
}
