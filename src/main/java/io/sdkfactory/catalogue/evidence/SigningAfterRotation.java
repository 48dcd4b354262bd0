package io.sdkfactory.catalogue.evidence;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.platform.Chores;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.settings.Settings;
import io.sdkfactory.platform.signing.Keys;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import lombok.RequiredArgsConstructor;
import org.jboss.logging.Logger;

/**
 * Signs a retired key's SDKs with the present key, so that pinning that one is enough. A revoked
 * key's are left to the operator, as an intruder may have published some of them.
 */
@Singleton
@RequiredArgsConstructor
public final class SigningAfterRotation {
  private static final Logger LOG = Logger.getLogger(SigningAfterRotation.class);
  private static final Duration AFTER_FAILURE = Duration.ofHours(1);

  private final Catalogue catalogue;
  private final Keys keys;
  private final Resigner resigner;
  private final Clock clock;
  private final Map<String, Instant> retryAt = new HashMap<>();
  private volatile boolean stopping;

  void start(@Observes StartupEvent event, Settings settings, Chores chores) {
    if (settings.workers() > 0) {
      chores.always("signing with the new key", Duration.ofSeconds(2), this::catchUp);
    }
  }

  void stop(@Observes ShutdownEvent event) {
    stopping = true;
  }

  /** An SDK that cannot be signed, as one with a damaged file, does not hold up the others. */
  public synchronized void catchUp() {
    retryAt.values().removeIf(clock.instant()::isAfter);
    for (String id : catalogue.signedByRetiredKeys(keys.newest())) {
      if (!stopping && !retryAt.containsKey(id)) {
        keys.current();
        sign(catalogue.find(id).orElseThrow());
      }
    }
  }

  private void sign(Sdk sdk) {
    try {
      if (!keys.isRevoked(sdk.keyFingerprint())) {
        resigner.resign(sdk, Caller.service("rotation"));
      }
    } catch (IOException | RuntimeException e) {
      retryAt.put(sdk.id(), clock.instant().plus(AFTER_FAILURE));
      LOG.warnf("SDK %s keeps its earlier signatures for now: %s", sdk.id(), e.getMessage());
    }
  }
}
