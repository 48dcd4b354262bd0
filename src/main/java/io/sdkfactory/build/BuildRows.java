package io.sdkfactory.build;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.store.Conditions;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

@ApplicationScoped
class BuildRows implements PanacheRepositoryBase<BuildRow, String> {

  Optional<BuildRow> lock(String id) {
    return findByIdOptional(id, LockModeType.PESSIMISTIC_WRITE);
  }

  /** Builds that wait, or whose worker has stopped renewing its lease; oldest first. */
  List<String> claimableIds(Instant now) {
    return getEntityManager()
        .createQuery(
            "select id from BuildRow where state = :queued or leaseExpiresAt < :now order by createdAt, id",
            String.class)
        .setParameter("queued", BuildState.QUEUED)
        .setParameter("now", now)
        .setMaxResults(16)
        .getResultList();
  }

  int queuePosition(BuildRow queued) {
    return 1 + (int) count("state = ?1 and createdAt < ?2", BuildState.QUEUED, queued.createdAt);
  }

  List<BuildRow> newestFirst(Conditions conditions, int most) {
    return find(
            "from BuildRow b" + conditions.where() + " order by b.createdAt desc, b.id desc",
            conditions.parameters())
        .range(0, most - 1)
        .list();
  }
}
