package io.sdkfactory.task;

import io.micrometer.core.instrument.MeterRegistry;
import io.sdkfactory.engine.Progress;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Locale;

/** Counts what this replica's workers do. */
@Singleton
record BuildMeters(MeterRegistry metrics) {

  void stepEnded(BuildState step, Duration time) {
    metrics.timer("sdkfactory.step", "step", step.toString()).record(time);
  }

  void attemptEnded(Ending ending, Progress progress) {
    String word =
        ending instanceof Ending.Done done
            ? done.word()
            : ending.getClass().getSimpleName().toLowerCase(Locale.ROOT);
    metrics.counter("sdkfactory.attempts", "ending", word).increment();
    if (ending instanceof Ending.Failed failed) {
      metrics.counter("sdkfactory.failures", "code", failed.error().code()).increment();
    }
    if (progress.sstate() != null) {
      metrics.counter("sdkfactory.sstate.wanted").increment(progress.sstate().wanted());
      metrics.counter("sdkfactory.sstate.found").increment(progress.sstate().found());
    }
  }
}
