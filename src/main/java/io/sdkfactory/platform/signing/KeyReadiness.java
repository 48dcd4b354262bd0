package io.sdkfactory.platform.signing;

import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;

/**
 * Reports the service as not ready while it cannot sign. Anyone can read health, so the reason goes
 * to the log.
 */
@Readiness
@Singleton
record KeyReadiness(Keys keys) implements HealthCheck {
  private static final Logger LOG = Logger.getLogger(KeyReadiness.class);
  private static final String NAME = "signing-key";

  @Override
  public HealthCheckResponse call() {
    try {
      return HealthCheckResponse.named(NAME)
          .withData("fingerprint", keys.current().fingerprint())
          .up()
          .build();
    } catch (KeyUnavailableException e) {
      LOG.warnf("%s. Builds fail until it is restored.", e.getMessage());
      return HealthCheckResponse.down(NAME);
    }
  }
}
