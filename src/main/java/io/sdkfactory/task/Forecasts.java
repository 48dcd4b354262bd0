package io.sdkfactory.task;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import lombok.RequiredArgsConstructor;

/** Reads a project's earlier builds once for each run. */
@Singleton
@RequiredArgsConstructor
final class Forecasts {
  private static final int EARLIER_BUILDS = 50;

  private final BuildRows builds;
  private final Cache<String, Forecast> byRun =
      Caffeine.newBuilder().expireAfterAccess(Duration.ofMinutes(1)).build();

  Forecast of(Lease lease) {
    return byRun.get(
        lease.runId(),
        unused ->
            new Forecast(
                lease.spec(),
                builds.latestBuiltIn(lease.spec().project(), EARLIER_BUILDS).stream()
                    .flatMap(row -> Forecast.Earlier.of(row.toBuild(null)).stream())
                    .toList()));
  }
}
