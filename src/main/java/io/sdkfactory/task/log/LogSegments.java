package io.sdkfactory.task.log;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.platform.blobs.Blob;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import lombok.RequiredArgsConstructor;

/** Logs as rows that point into the store, for replicas that share no disk. */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
class LogSegments implements PanacheRepositoryBase<SegmentRow, SegmentRow.Key> {

  private final Clock clock;

  /** Part of a log. */
  record Segment(long start, Blob content) {
    long end() {
      return start + content.size();
    }
  }

  long size(String logId) {
    return at(logId, Long.MAX_VALUE).map(Segment::end).orElse(0L);
  }

  /** Returns the last segment of a log that starts at or before an offset. */
  Optional<Segment> at(String logId, long offset) {
    return find("logId = ?1 and startByte <= ?2 order by startByte desc", logId, offset)
        .firstResultOptional()
        .map(row -> new Segment(row.startByte, row.content.toBlob()));
  }

  void append(String logId, Blob content) {
    persist(new SegmentRow(logId, size(logId), content, clock.instant()));
  }

  /** Puts one segment in the place of many, if it has all their bytes. */
  void replace(String logId, Blob whole) {
    if (size(logId) == 0 || size(logId) == whole.size()) {
      delete("logId", logId);
      getEntityManager().clear();
      persist(new SegmentRow(logId, 0, whole, clock.instant()));
    }
  }

  int deleteBefore(Instant time, boolean dryRun) {
    List<String> old =
        getEntityManager()
            .createQuery(
                "select s.logId from SegmentRow s group by s.logId having max(s.writtenAt) < ?1",
                String.class)
            .setParameter(1, time)
            .getResultList();
    if (!dryRun) {
      old.forEach(logId -> delete("logId", logId));
    }
    return old.size();
  }
}
