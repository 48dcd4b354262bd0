package io.sdkfactory.engine.sandbox.container;

import java.time.Duration;
import java.time.Instant;
import java.util.function.BooleanSupplier;
import lombok.RequiredArgsConstructor;
import org.apache.commons.lang3.ObjectUtils;

/**
 * Notices a job that has died unreported. When its monitor is killed too, as when systemd stops a
 * whole unit, Podman says for ever that the container runs.
 */
@RequiredArgsConstructor
final class DeathWatch {
  private static final Duration SOON = Duration.ofSeconds(2);
  private static final Duration SELDOM = Duration.ofMinutes(1);

  private final BooleanSupplier hasNoProcess;
  private Duration pause = SOON;
  private Instant nextLook = Instant.now().plus(SOON);
  private boolean suspected;

  /**
   * Whether the job is dead. It takes two looks, as the report of an ordinary end may still be on
   * its way at the first.
   */
  boolean isDead() {
    if (Instant.now().isBefore(nextLook)) {
      return false;
    }
    boolean gone = hasNoProcess.getAsBoolean();
    boolean confirmed = gone && suspected;
    suspected = gone;
    pause = ObjectUtils.min(pause.multipliedBy(2), SELDOM);
    nextLook = Instant.now().plus(gone ? SOON.multipliedBy(3) : pause);
    return confirmed;
  }
}
