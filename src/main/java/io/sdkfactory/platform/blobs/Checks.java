package io.sdkfactory.platform.blobs;

import static java.util.Objects.requireNonNull;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.core.Digest;
import io.sdkfactory.platform.database.Locks;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;

/** What scrubbing has found, and has yet to look at. */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
public class Checks implements PanacheRepositoryBase<CheckRow, String> {
  private static final Duration TIME_TO_READ = Duration.ofHours(1);

  private final Locks locks;
  private final Clock clock;

  /** Returns what is known to be wrong with any of these stored files. */
  public Map<Digest, String> damageTo(List<Blob> files) {
    List<String> digests = files.stream().map(file -> file.digest().hex()).toList();
    return byDigest(list("damage is not null and digest in ?1", digests));
  }

  public Map<Digest, String> damaged() {
    return byDigest(list("damage is not null"));
  }

  private static Map<Digest, String> byDigest(List<CheckRow> rows) {
    return rows.stream()
        .collect(
            Collectors.toMap(row -> new Digest(row.digest), row -> requireNonNull(row.damage)));
  }

  public long pending() {
    return count("done", false);
  }

  public void makeAllDue() {
    update("dueAt = ?1, done = false", clock.instant());
  }

  /** Claims a file that is due for a check. If this process dies, it comes due again. */
  public Optional<Blob> claim() {
    if (find("dueAt <= ?1", clock.instant()).project(Key.class).firstResultOptional().isEmpty()) {
      return Optional.empty();
    }
    locks.take(Locks.Name.STORE);
    return find("dueAt <= ?1", clock.instant())
        .firstResultOptional()
        .map(
            row -> {
              row.dueAt = clock.instant().plus(TIME_TO_READ);
              row.done = false;
              return row.toBlob();
            });
  }

  public void record(Blob blob, @Nullable String damage, Instant next) {
    update(
        "damage = ?1, dueAt = ?2, done = true where digest = ?3",
        damage,
        next,
        blob.digest().hex());
  }

  /** Marks a file as damaged, and returns the damage. The scrub checks it next, and decides. */
  public String recordDamage(Blob blob, String damage) {
    locks.take(Locks.Name.STORE);
    CheckRow row =
        findByIdOptional(blob.digest().hex()).orElseGet(() -> new CheckRow(blob, clock.instant()));
    row.damage = damage;
    row.dueAt = clock.instant();
    persist(row);
    return damage;
  }

  /** Forgets a file's damage, because the file has been stored again. */
  void forgetDamage(Digest digest) {
    update("damage = null where digest = ?1 and damage is not null", digest.hex());
  }

  record Key(String digest) {}
}
