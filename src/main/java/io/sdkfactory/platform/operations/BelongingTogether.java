package io.sdkfactory.platform.operations;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.platform.Chores;
import io.sdkfactory.platform.DataFolder;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.BlobStore;
import io.sdkfactory.platform.settings.BadSettingException;
import io.sdkfactory.platform.settings.Settings;
import io.sdkfactory.platform.signing.SecretKeys;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jboss.logging.Logger;

/**
 * Stops the start if the database, the keys and the store are not one installation's. The store is
 * marked with the installation's first key, and with how far its database has come.
 */
@Singleton
@RequiredArgsConstructor
final class BelongingTogether {
  private static final Logger LOG = Logger.getLogger(BelongingTogether.class);
  private static final String SEE = " Nothing has been deleted. See docs/operations.md.";

  private final History history;
  private final BlobStore store;
  private final SecretKeys keys;
  private final Settings settings;
  private final DataFolder data;
  private String marked = "";
  private volatile boolean belongs;

  /** Runs before a first key or token is made. A move checks what it needs itself. */
  void start(@Observes @Priority(2) StartupEvent event, Chores chores) throws IOException {
    if (settings.move()) {
      return;
    }
    // The launcher's restore command leaves this file.
    Path restoredFlag = data.file("database/restored");
    boolean restored = settings.restored() || Files.exists(restoredFlag);
    Optional<String> mark = markOfStore();
    Optional<String> fault = faultOfKeys().or(() -> mark.flatMap(it -> faultOf(it, restored)));
    fault = fault.isPresent() || mark.isPresent() ? fault : faultOfUnmarkedStore();
    if (fault.isPresent()) {
      throw new BadSettingException(fault.get() + SEE);
    }
    if (restored) {
      history.passLostMoves();
    }
    belongs = true;
    mark();
    Files.deleteIfExists(restoredFlag);
    chores.always("marking the store", Duration.ofSeconds(2), this::mark);
  }

  void stop(@Observes ShutdownEvent event) {
    try {
      mark();
    } catch (IOException | RuntimeException e) {
      LOG.debugf("The store keeps its earlier mark: %s", e);
    }
  }

  private Optional<String> markOfStore() {
    try {
      return store.mark();
    } catch (IOException e) {
      throw new BadSettingException(
          "The store cannot be read, so it is not known whose it is: " + e.getMessage());
    }
  }

  private synchronized void mark() throws IOException {
    List<String> known = belongs ? history.keys() : List.of();
    String now = known.isEmpty() ? marked : known.get(0) + " " + history.lastEvent();
    if (!now.equals(marked)) {
      store.mark(now);
      marked = now;
    }
  }

  private Optional<String> faultOfKeys() throws IOException {
    List<String> held = keys.usedFromFolder();
    return held.isEmpty() || !Collections.disjoint(held, history.keys())
        ? Optional.empty()
        : Optional.of(
            "The database does not know the key %s in the data folder's keys/. Put back the database that belongs to it, or start in a new data folder."
                .formatted(held.get(0)));
  }

  private Optional<String> faultOf(String mark, boolean restored) {
    String owner = StringUtils.substringBefore(mark, " ");
    if (!history.keys().contains(owner)) {
      return Optional.of(
          "The store belongs to the installation whose first key is %s, and this database does not. Put back that one's database, or give this one a store of its own."
              .formatted(owner));
    }
    return restored
            || NumberUtils.toLong(StringUtils.substringAfter(mark, " ")) <= history.lastEvent()
        ? Optional.empty()
        : Optional.of(
            "The database is older than the store. Put back the newest one. To go on with this one, start once with SDK_FACTORY_RESTORED=true.");
  }

  /** A new store has no mark, nor has one that an earlier release filled. */
  private Optional<String> faultOfUnmarkedStore() throws IOException {
    if (history.keys().isEmpty()) {
      try (Stream<Blob> files = store.list()) {
        // Another replica's first start may have come in between.
        return files
            .findAny()
            .filter(file -> history.keys().isEmpty())
            .map(
                file ->
                    "The store holds files, and the database is empty. Put back the database that belongs to them, or name an empty store.");
      }
    }
    List<Blob> expected = history.someSignatures();
    for (Blob signature : expected) {
      if (store.has(signature)) {
        return Optional.empty();
      }
    }
    return expected.stream()
        .findAny()
        .map(
            absent ->
                "The store lacks the files of this database's SDKs. Mount or name the store that belongs to it, or restore that from a backup.");
  }
}
