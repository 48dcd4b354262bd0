package io.sdkfactory.platform.access;

import io.sdkfactory.core.wire.AuditEvent;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "audit_event")
class AuditRow {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  long id;

  Instant happenedAt;
  String actor;
  String actorId;
  String action;
  @Nullable String project;
  String subject;
  String detail;

  AuditEvent toEvent() {
    return new AuditEvent(id, happenedAt, actor, actorId, action, project, subject, detail);
  }
}
