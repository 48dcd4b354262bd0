package io.sdkfactory.platform.access;

import io.sdkfactory.core.wire.AuditEvent;
import io.sdkfactory.core.wire.Page;
import io.sdkfactory.platform.database.Conditions;
import io.sdkfactory.platform.database.PageRequest;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;

/** The trail of changes. Nothing here alters or removes an event. */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
public class Audit {
  private final EntityManager database;
  private final Clock clock;

  /**
   * Records an event in the transaction of the change itself, so neither is kept without the other.
   */
  @Transactional(Transactional.TxType.MANDATORY)
  public void record(
      Caller by, String action, @Nullable String project, String subject, String detail) {
    AuditRow row = new AuditRow();
    row.happenedAt = clock.instant();
    row.actor = by.name();
    row.actorId = by.id();
    row.action = action;
    row.project = project;
    row.subject = subject;
    row.detail = detail;
    database.persist(row);
  }

  /** Which events are wanted; a null matches any. */
  public record Filter(
      @Nullable String project,
      @Nullable String actor,
      @Nullable String action,
      @Nullable String subject) {}

  /** Lists the events in a scope that pass the filter, newest first. */
  public Page<AuditEvent> list(Scope scope, Filter filter, PageRequest page) {
    Conditions conditions = new Conditions();
    scope.limit(conditions, "a.project");
    conditions.add("a.project = ?", filter.project());
    conditions.add("a.actor = ?", filter.actor());
    conditions.add("a.action = ?", filter.action());
    conditions.add("a.subject = ?", filter.subject());
    conditions.add("a.id < ?", page.numericCursor());
    TypedQuery<AuditRow> query =
        database.createQuery(
            "from AuditRow a" + conditions.where() + " order by a.id desc", AuditRow.class);
    conditions.parameters().forEach(query::setParameter);
    List<AuditRow> found = query.setMaxResults(page.limit() + 1).getResultList();
    return Page.of(found, page.limit(), row -> Long.toString(row.id)).map(AuditRow::toEvent);
  }
}
