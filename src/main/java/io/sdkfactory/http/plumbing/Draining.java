package io.sdkfactory.http.plumbing;

import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Knows that the service is waiting for its last requests, which an endless one would hold up. */
@Singleton
public final class Draining {
  private volatile boolean begun;

  void begin(@Observes ShutdownDelayInitiatedEvent event) {
    begun = true;
  }

  public boolean hasBegun() {
    return begun;
  }
}
