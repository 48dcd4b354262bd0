package io.sdkfactory.build;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.store.Conditions;
import io.sdkfactory.store.Facet;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;

@ApplicationScoped
class BuildRows implements PanacheRepositoryBase<BuildRow, String> {

  /** Oldest first. */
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

  /** Those that made their SDK themselves, newest first. H2 needs the index's whole order. */
  List<BuildRow> latestBuiltIn(String project, int most) {
    return find(
            "project = ?1 and finalState = ?2 and reused = false order by project desc, finalState desc, reused desc, createdAt desc",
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
