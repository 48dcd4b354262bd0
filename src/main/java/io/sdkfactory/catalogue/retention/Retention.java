package io.sdkfactory.catalogue.retention;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.catalogue.Availability;
import io.sdkfactory.channel.refresh.Outbox;
import io.sdkfactory.core.wire.Amount;
import io.sdkfactory.core.wire.Project;
import io.sdkfactory.core.wire.RetentionReport;
import io.sdkfactory.core.wire.RetentionReport.ExpiredSdk;
import io.sdkfactory.platform.Chores;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Projects;
import io.sdkfactory.platform.access.Scope;
import io.sdkfactory.platform.settings.Settings;
import io.sdkfactory.task.log.BuildLogs;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import lombok.RequiredArgsConstructor;
import org.jboss.logging.Logger;

/** One pass over all that can go. It runs by itself, and on request. */
@Singleton
@RequiredArgsConstructor
public final class Retention {
  private static final Logger LOG = Logger.getLogger(Retention.class);
  private static final Duration DELIVERIES_KEPT = Duration.ofDays(30);

  private final Projects projects;
  private final Availability availability;
  private final Removals removals;
  private final FileCollector files;
  private final CacheTrimmer caches;
  private final BuildLogs logs;
  private final Outbox outbox;
  private final Settings settings;
  private final Clock clock;

  void start(@Observes StartupEvent event, Chores chores) {
    chores.always(
        "retention",
        settings.retention().interval(),
        () -> {
          RetentionReport report = run(false, Caller.service("retention"));
          if (report.sdks().size()
                  + report.files().count()
                  + report.caches().count()
                  + report.logs()
              > 0) {
            LOG.infof(
                "Retention removed %d SDKs, %d stored files, %d cache entries and %d logs",
                report.sdks().size(),
                report.files().count(),
                report.caches().count(),
                report.logs());
          }
        });
  }

  public synchronized RetentionReport run(boolean dryRun, Caller by) throws IOException {
    List<ExpiredSdk> expired = new ArrayList<>();
    for (Project project : projects.configured(Scope.EVERYTHING)) {
      surplus(project).stream()
          .filter(sdk -> removals.expire(sdk.id(), dryRun, by))
          .forEach(sdk -> expired.add(new ExpiredSdk(sdk.id(), project.name(), sdk.createdAt())));
    }
    Amount collected =
        files.collect(dryRun, expired.stream().map(ExpiredSdk::id).collect(Collectors.toSet()));
    CacheTrimmer.Result trimmed = caches.trim(dryRun);
    int oldLogs =
        settings.retention().logDays().isPresent()
            ? logs.deleteBefore(daysAgo(settings.retention().logDays().get()), dryRun)
            : 0;
    if (!dryRun) {
      outbox.forgetBefore(clock.instant().minus(DELIVERIES_KEPT));
    }
    return new RetentionReport(
        dryRun, expired, collected, trimmed.trimmed(), trimmed.busy(), oldLogs);
  }

  /**
   * Lists the SDKs that neither the count nor the age rule keeps. Withdrawn SDKs are not counted.
   */
  private List<Availability.Kept> surplus(Project project) {
    if (project.keepCount() == null && project.keepDays() == null) {
      return List.of();
    }
    Instant young = daysAgo(requireNonNullElse(project.keepDays(), 0));
    Map<String, Integer> counted = new HashMap<>();
    List<Availability.Kept> surplus = new ArrayList<>();
    for (Availability.Kept sdk : availability.keptIn(project.name())) {
      boolean amongNewest =
          !sdk.withdrawn()
              && counted.merge(sdk.specDigest(), 1, Integer::sum)
                  <= requireNonNullElse(project.keepCount(), 0);
      if (!amongNewest && sdk.createdAt().isBefore(young)) {
        surplus.add(sdk);
      }
    }
    return surplus;
  }

  private Instant daysAgo(int days) {
    return clock.instant().minus(Duration.ofDays(days));
  }
}
