package io.sdkfactory.catalogue;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.core.wire.Gone;
import io.sdkfactory.platform.access.Audit;
import io.sdkfactory.platform.access.Caller;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;

/**
 * Which SDKs are still served. One that has gone keeps its record and its packages, so that it can
 * say what became of it, and be compared with its successor.
 */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
public class Availability {
  private final SdkRows sdks;
  private final Artifacts artifacts;
  private final Audit audit;
  private final Clock clock;

  /** The facts about an SDK that the retention rules need. */
  public record Kept(String id, String specDigest, Instant createdAt, boolean withdrawn) {}

  public boolean isAvailable(String id) {
    return sdks.count("id = ?1 and goneAt is null", id) > 0;
  }

  /** Tells whether an SDK is the base of one that has not expired. */
  public boolean isBuiltOn(String id) {
    return sdks.count("baseId = ?1 and not expired", id) > 0;
  }

  /** Throws {@link SdkGoneException} unless the SDK is still served. */
  public void require(String id) {
    if (!isAvailable(id)) {
      throw new SdkGoneException(id, whyGone(sdks.findById(id)));
    }
  }

  /**
   * Checks a row as {@link #require} does, but with no query, so the row must have just been read.
   */
  SdkRow served(SdkRow row) {
    if (row.goneAt != null) {
      throw new SdkGoneException(row.id, whyGone(row));
    }
    return row;
  }

  /** Returns a project's SDKs that still have files, newest first. */
  public List<Kept> keptIn(String project) {
    return sdks.getEntityManager()
        .createQuery(
            "select s.id, coalesce(s.ownSpecDigest, s.id), s.createdAt, s.goneAt is not null from SdkRow s"
                + " where s.project = ?1 and not s.expired order by s.createdAt desc",
            Kept.class)
        .setParameter(1, project)
        .getResultList();
  }

  /**
   * Stops serving an SDK. Its files stay in the store until it expires. The caller must have
   * checked that nothing still refers to it.
   */
  @Transactional(Transactional.TxType.MANDATORY)
  public Gone withdraw(String id, String reason, @Nullable String successor, Caller by) {
    require(id);
    SdkRow row = sdks.findById(id);
    row.goneAt = clock.instant();
    row.goneReason = "withdrawn: " + reason;
    row.successorId = successor;
    audit.record(by, "sdk.withdrawn", row.project, id, reason);
    return whyGone(row);
  }

  /** Lets go of an SDK's files. The caller must have checked that nothing still refers to it. */
  @Transactional(Transactional.TxType.MANDATORY)
  public void expire(String id, Caller by) {
    SdkRow row = sdks.findById(id);
    if (!row.expired) {
      row.goneAt = requireNonNullElseGet(row.goneAt, clock::instant);
      row.goneReason =
          requireNonNullElse(row.goneReason, "expired under the project's retention rules");
      row.expired = true;
      row.files.clear();
      artifacts.removeAllOf(id);
      audit.record(by, "sdk.expired", row.project, id, "");
    }
  }

  /**
   * Says why an SDK has gone. Its successor is the one that was named, if that is still served, or
   * else the newest SDK of the same spec.
   */
  private Gone whyGone(SdkRow row) {
    Optional<String> successor =
        Optional.ofNullable(row.successorId)
            .filter(this::isAvailable)
            .or(
                () ->
                    sdks.find(
                            "project = ?1 and ownSpecDigest = ?2 and goneAt is null order by createdAt desc",
                            row.project,
                            row.ownSpecDigest)
                        .firstResultOptional()
                        .map(newest -> newest.id));
    return new Gone(
        requireNonNull(row.goneAt), requireNonNull(row.goneReason), successor.orElse(null));
  }
}
