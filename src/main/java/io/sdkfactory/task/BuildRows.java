package io.sdkfactory.task;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.platform.database.Conditions;
import io.sdkfactory.platform.database.Facet;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.TypedQuery;
import java.util.List;

@ApplicationScoped
class BuildRows implements PanacheRepositoryBase<BuildRow, String> {
  private static final int CHARACTERS_A_PAGE = 8 << 20;

  /** Lists the unfinished builds that wait for a run, oldest first. */
  List<BuildRow> waitingFor(RunRow run) {
    return list("run = ?1 and finalState is null order by createdAt, id", run);
  }

  long unfinishedOf(String requester) {
    return count("requestedBy = ?1 and finalState is null", requester);
  }

  boolean anyRunningIn(String project) {
    return count("project = ?1 and finalState is null and run.leaseExpiresAt is not null", project)
        > 0;
  }

  long unfinishedIn(String project) {
    return count("project = ?1 and finalState is null", project);
  }

  /**
   * Lists a project's builds that made their own SDK, newest first. The query orders by every
   * column of the index, or H2 would not use it.
   */
  List<BuildRow> latestBuiltIn(String project, int most) {
    return find(
            "project = ?1 and finalState = ?2 and reused = false and kind = BUILD order by project desc, finalState desc, reused desc, createdAt desc",
            project,
            BuildState.SUCCEEDED)
        .range(0, most - 1)
        .list();
  }

  List<BuildRow> ofGroup(String groupId) {
    return list("groupId = ?1 order by createdAt, id", groupId);
  }

  List<Facet> countBy(String field, Conditions conditions) {
    return Facet.count(
        getEntityManager(),
        "BuildRow b left join b.run r",
        BuildFilter.columnOf(field),
        conditions);
  }

  /**
   * How many of the first rows a page can hold: at least one, and fewer if their specs are vast.
   */
  int fittingInAPage(Conditions conditions, BuildOrder order, int most) {
    TypedQuery<Object[]> lengths =
        conditions.query(
            getEntityManager(),
            "select length(b.specJson), coalesce(length(r.lockJson), 0) from BuildRow b left join b.run r",
            order.orderBy());
    long characters = 0;
    int count = 0;
    for (Object[] row : lengths.setMaxResults(most).getResultList()) {
      characters += ((Number) row[0]).longValue() + ((Number) row[1]).longValue();
      if (count > 0 && characters > CHARACTERS_A_PAGE) {
        return count;
      }
      count++;
    }
    return most;
  }

  List<BuildRow> select(Conditions conditions, BuildOrder order, int most) {
    return find(
            "select b from BuildRow b left join fetch b.run r"
                + conditions.where()
                + order.orderBy(),
            conditions.parameters())
        .range(0, most - 1)
        .list();
  }
}
