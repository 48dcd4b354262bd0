package io.sdkfactory.platform.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.github.bucket4j.Bucket;
import io.github.bucket4j.ConsumptionProbe;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;

/** Counts requests: by caller, or by address for those who have shown no valid token. */
@Singleton
public final class RateLimits {
  private static final Duration WINDOW = Duration.ofMinutes(1);

  private final Settings.AccessSettings settings;
  private final Cache<String, Bucket> buckets =
      Caffeine.newBuilder().maximumSize(100_000).expireAfterAccess(WINDOW).build();

  RateLimits(Settings settings) {
    this.settings = settings.access();
  }

  /**
   * Returns the key that requests are counted by: the caller's id, or an anonymous caller's
   * address.
   */
  public static String keyOf(Caller caller, String address) {
    return caller.equals(Caller.ANONYMOUS) ? address : caller.id();
  }

  /** Counts a request, and gives how long to wait if it is one too many. */
  public Optional<Duration> admit(Caller caller, String address) {
    boolean anonymous = caller.equals(Caller.ANONYMOUS);
    int limit = anonymous ? settings.anonymousRequestsPerMinute() : settings.requestsPerMinute();
    if (limit <= 0) {
      return Optional.empty();
    }
    ConsumptionProbe probe =
        buckets.get(keyOf(caller, address), key -> bucketOf(limit)).tryConsumeAndReturnRemaining(1);
    return probe.isConsumed()
        ? Optional.empty()
        : Optional.of(Duration.ofNanos(probe.getNanosToWaitForRefill()));
  }

  private static Bucket bucketOf(int limit) {
    return Bucket.builder()
        .addLimit(rate -> rate.capacity(limit).refillGreedy(limit, WINDOW))
        .build();
  }
}
