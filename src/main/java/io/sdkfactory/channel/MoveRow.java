package io.sdkfactory.channel;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.core.wire.CveChanges;
import io.sdkfactory.core.wire.Move;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.platform.access.Caller;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "channel_move")
@IdClass(MoveRow.Key.class)
class MoveRow {
  static final String ROLLBACK = "rollback";

  @Id String channel;
  @Id long ordinal;
  String sdkId;
  String cause;
  String actor;
  Instant movedAt;

  @Nullable String cvesJson;

  MoveRow() {}

  MoveRow(ChannelRow moved, String cause, Caller by, Instant now) {
    this.channel = moved.name;
    this.ordinal = moved.moves;
    this.sdkId = requireNonNull(moved.sdkId);
    this.cause = cause;
    this.actor = by.name();
    this.movedAt = now;
  }

  Move toMove() {
    return new Move(
        ordinal,
        sdkId,
        cause,
        actor,
        movedAt,
        cvesJson == null ? null : CanonicalJson.read(cvesJson, CveChanges.class));
  }

  record Key(String channel, long ordinal) {}
}
