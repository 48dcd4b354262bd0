package io.sdkfactory.platform.access;

import io.sdkfactory.core.wire.AuditEvent;
import io.sdkfactory.core.wire.Page;
import io.sdkfactory.platform.database.Conditions;
import io.sdkfactory.platform.database.PageRequest;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The trail of changes. Nothing here alters or removes an event. */
@ApplicationScoped
@Transactional
public class Audit {
  private final AuditRows rows;
  private final Clock clock;

  Audit(AuditRows rows, Clock clock) {
    this.clock = clock;
    this.rows = rows;
  }

  /**
   * Records an event in the transaction of the change itself, so neither is kept without the other.
   */
  @Transactional(Transactional.TxType.MANDATORY)
  public void record(
      Caller by, String action, @Nullable String project, String subject, String detail) {
    rows.persist(new AuditRow(by, action, project, subject, detail, clock.instant()));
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
    List<AuditRow> found =
        rows.find(
                "from AuditRow a" + conditions.where() + " order by a.id desc",
                conditions.parameters())
            .range(0, page.limit())
            .list();
    return Page.of(found, page.limit(), row -> Long.toString(row.id)).map(AuditRow::toEvent);
  }
}
