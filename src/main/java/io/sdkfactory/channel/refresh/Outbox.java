package io.sdkfactory.channel.refresh;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.channel.Channel;
import io.sdkfactory.channel.ChannelEvent;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.wire.CveChanges;
import io.sdkfactory.core.wire.Delivery;
import io.sdkfactory.engine.PublicUrl;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.platform.database.Locks;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import lombok.RequiredArgsConstructor;

/** Notifications waiting to go out. They are written with the change that they report. */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
public class Outbox implements PanacheRepositoryBase<DeliveryRow, String> {
  private static final int MOST_ATTEMPTS = 12;
  private static final int BATCH = 20;
  private static final int LISTED = 100;
  private static final Duration TIME_TO_SEND = Duration.ofSeconds(30);
  private static final Duration LONGEST_PAUSE = Duration.ofHours(6);

  private final Locks locks;
  private final PublicUrl publicUrl;
  private final Clock clock;

  /** What is needed for one try at a delivery. */
  record Notification(String id, String channel, String url, String body) {}

  /** Lists a channel's latest deliveries, newest first. */
  public List<Delivery> of(String channel) {
    return find("channel = ?1 order by createdAt desc", channel)
        .range(0, LISTED - 1)
        .list()
        .stream()
        .map(DeliveryRow::toDelivery)
        .toList();
  }

  public void forgetBefore(Instant time) {
    delete("createdAt < ?1 and nextAttemptAt is null", time);
  }

  void onEvent(@Observes ChannelEvent event) {
    String api = publicUrl.orLocal() + "/api/v1/";
    ObjectNode data =
        JsonNodeFactory.instance
            .objectNode()
            .put("channel", event.channel().name())
            .put("project", event.channel().project());
    if (event instanceof ChannelEvent.Moved moved) {
      CveChanges cves = moved.cves();
      if (cves != null) {
        data.setAll(
            Json.object(
                "fixedCves",
                CveChanges.idsOf(cves.fixed()),
                "returnedCves",
                CveChanges.idsOf(cves.returned())));
      }
      post(
          event.channel(),
          "channel.moved",
          data.put("sequence", moved.channel().sequence())
              .put("sdkId", moved.sdk().id())
              .put("previousSdkId", moved.previousSdkId())
              .put("cause", moved.cause())
              .put("url", api + "sdks/" + moved.sdk().id()));
    } else if (event instanceof ChannelEvent.Vulnerable found) {
      String sdkId = found.channel().sdkId();
      data.setAll(
          Json.object(
              "sdkId",
              sdkId,
              "cves",
              found.cves(),
              "url",
              api + "sdks/" + sdkId + "/vulnerabilities"));
      post(event.channel(), "channel.vulnerable", data);
    } else if (event instanceof ChannelEvent.Held held) {
      String sdkId = held.candidate().sdkId();
      post(
          event.channel(),
          "channel.held",
          data.put("sdkId", sdkId)
              .put("cause", held.candidate().objections().get(0))
              .put("url", api + "channels/" + event.channel().name() + "/verdicts/" + sdkId));
    } else if (event instanceof ChannelEvent.BuildFailed failed) {
      post(
          event.channel(),
          "channel.build-failed",
          data.put("buildId", failed.build().id())
              .put("code", requireNonNull(failed.build().error()).code())
              .put("url", api + "builds/" + failed.build().id()));
    }
  }

  /** Claims the deliveries that are due. If this process dies, they come due again. */
  List<Notification> claim() {
    String due = "nextAttemptAt <= ?1";
    if (count(due, clock.instant()) == 0) {
      return List.of();
    }
    locks.take(Locks.Name.STATE);
    List<DeliveryRow> rows =
        find(due + " order by nextAttemptAt", clock.instant()).range(0, BATCH - 1).list();
    for (DeliveryRow row : rows) {
      row.attempts++;
      row.nextAttemptAt = clock.instant().plus(TIME_TO_SEND);
    }
    return rows.stream()
        .map(row -> new Notification(row.id, row.channel, row.url, row.body))
        .toList();
  }

  /** Records a receiver's answer. After a failure the pause triples each time, from two seconds. */
  void record(Notification notification, boolean delivered, String answer) {
    DeliveryRow row = findById(notification.id(), LockModeType.PESSIMISTIC_WRITE);
    row.lastAnswer = answer;
    if (delivered || row.attempts >= MOST_ATTEMPTS) {
      row.state = delivered ? Delivery.State.DELIVERED : Delivery.State.FAILED;
      row.nextAttemptAt = null;
    } else {
      long seconds =
          Math.min(LONGEST_PAUSE.toSeconds(), Math.round(2 * Math.pow(3, row.attempts - 1)));
      row.nextAttemptAt = clock.instant().plusSeconds(seconds);
    }
  }

  private void post(Channel channel, String type, ObjectNode data) {
    String body =
        CanonicalJson.write(
            Map.of("type", type, "timestamp", clock.instant().toString(), "data", data));
    channel
        .notifyUrls()
        .forEach(url -> persist(new DeliveryRow(channel.name(), url, type, body, clock.instant())));
  }
}
