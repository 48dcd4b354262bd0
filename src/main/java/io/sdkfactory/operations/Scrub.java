package io.sdkfactory.operations;

import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.retention.References;
import io.sdkfactory.settings.Settings;
import io.sdkfactory.store.Blob;
import io.sdkfactory.store.BlobStore;
import io.sdkfactory.store.Checks;
import io.sdkfactory.store.Chores;
import io.sdkfactory.store.Digest;
import io.sdkfactory.store.StoreUnavailableException;
import io.sdkfactory.store.Timestamps;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jboss.logging.Logger;

/** Reads stored files back against their digests, a few at a time, for as long as they are kept. */
@Singleton
public final class Scrub {
  private static final Logger LOG = Logger.getLogger(Scrub.class);
  private static final Duration ROUND = Duration.ofSeconds(5);

  private final BlobStore store;
  private final Checks checks;
  private final References references;
  private final Settings settings;

  Scrub(BlobStore store, Checks checks, References references, Settings settings) {
    this.store = store;
    this.checks = checks;
    this.references = references;
    this.settings = settings;
  }

  /** How many files wait to be read, and those that are not served. */
  @Schema(name = "ScrubStatus")
  public record Status(long pending, List<Damage> damaged) {}

  /** A damaged file, and the SDKs, channels' feeds and logs that it belongs to. */
  public record Damage(Digest sha256, String damage, List<String> owners) {}

  void start(@Observes StartupEvent event, Chores chores) {
    chores.always(
        "listing files to scrub",
        settings.retention().interval(),
        () -> references.scheduleChecks(nextDue()));
    chores.always("scrubbing", Duration.ofSeconds(1), this::checkSome);
  }

  /** Schedules every file to be read now, however recently it was checked. */
  public Status checkAll() {
    references.scheduleChecks(Timestamps.now());
    checks.makeAllDue();
    return status();
  }

  public Status status() {
    return new Status(
        checks.pending(),
        checks.damaged().entrySet().stream()
            .map(
                found ->
                    new Damage(
                        found.getKey(), found.getValue(), references.ownersOf(found.getKey())))
            .toList());
  }

  private void checkSome() throws IOException {
    for (Instant end = Instant.now().plus(ROUND); Instant.now().isBefore(end); ) {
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
    return Timestamps.now().plus(settings.scrubInterval());
  }
}
