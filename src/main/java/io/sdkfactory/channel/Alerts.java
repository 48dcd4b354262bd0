package io.sdkfactory.channel;

import static java.util.Objects.requireNonNull;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.catalogue.vulnerability.Advisories;
import io.sdkfactory.catalogue.vulnerability.Vulnerabilities;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.wire.DataAge;
import io.sdkfactory.core.wire.Vulnerability;
import io.sdkfactory.core.wire.Vulnerability.Severity;
import io.sdkfactory.core.wire.Vulnerability.Status;
import io.sdkfactory.platform.Chores;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Looks at a channel's SDK again whenever that or the records change. */
@Singleton
record Alerts(
    ChannelRows rows,
    Advisories advisories,
    Vulnerabilities vulnerabilities,
    Event<ChannelEvent> events,
    Clock clock) {

  void start(@Observes StartupEvent event, Chores chores) {
    chores.always("alerts", Duration.ofSeconds(5), this::look);
  }

  void look() {
    List<DataAge> ages = advisories.ages();
    if (ages.isEmpty()) {
      return;
    }
    for (ChannelRow row :
        QuarkusTransaction.requiringNew().call(() -> rows.list("sdkId is not null"))) {
      String sdkId = requireNonNull(row.sdkId);
      String stamp = Digest.of(sdkId + ages).hex();
      if (!row.alerted.startsWith(stamp)) {
        List<Vulnerability> severe =
            vulnerabilities.of(sdkId, false).items().stream()
                .filter(one -> one.status() == Status.OPEN && one.reaches(Severity.HIGH))
                .toList();
        QuarkusTransaction.requiringNew()
            .run(() -> record(rows.forChange(row.name), sdkId, stamp, severe));
      }
    }
  }

  /** The channel may have moved meanwhile, or another replica may have been quicker. */
  private void record(ChannelRow row, String sdkId, String stamp, List<Vulnerability> severe) {
    if (!sdkId.equals(row.sdkId) || row.alerted.startsWith(stamp)) {
      return;
    }
    Set<String> before = new HashSet<>(List.of(row.alerted.split(" ", -1)));
    List<String> ids = severe.stream().map(Vulnerability::id).distinct().toList();
    List<String> gained = ids.stream().filter(id -> !before.contains(id)).toList();
    row.alerted = stamp + " " + String.join(" ", ids);
    if (!gained.isEmpty()) {
      events.fire(new ChannelEvent.Vulnerable(row.toChannel(), gained));
    }
    if (row.triggerOnFix
        && row.specJson != null
        && severe.stream().anyMatch(one -> one.fixedIn() != null)) {
      row.nextRunAt = clock.instant();
    }
  }
}
