package io.sdkfactory.channel.refresh;

import io.sdkfactory.core.wire.Delivery;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.net.URI;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "delivery")
class DeliveryRow {
  @Id String id;
  String channel;
  String url;
  String event;
  String body;

  @Enumerated(EnumType.STRING)
  Delivery.State state;

  int attempts;
  @Nullable Instant nextAttemptAt;
  @Nullable String lastAnswer;
  Instant createdAt;

  DeliveryRow() {}

  DeliveryRow(String channel, URI url, String event, String body, Instant now) {
    this.id = UUID.randomUUID().toString();
    this.channel = channel;
    this.url = url.toString();
    this.event = event;
    this.body = body;
    this.state = Delivery.State.PENDING;
    this.createdAt = now;
    this.nextAttemptAt = createdAt;
  }

  Delivery toDelivery() {
    return new Delivery(id, event, url, state, attempts, lastAnswer, createdAt);
  }
}
