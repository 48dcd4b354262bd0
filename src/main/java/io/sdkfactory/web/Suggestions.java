package io.sdkfactory.web;

import io.sdkfactory.engine.Offer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/**
 * What a template's layers offer, for the request form.
 *
 * @param failure why they could not be read, if so
 */
public record Suggestions(boolean pending, @Nullable String failure, Offer offer) {
  private static final Offer NOTHING = new Offer(List.of(), List.of(), List.of(), List.of());
  private static final Duration MOMENT = Duration.ofMillis(500);

  /** Waits only a moment, as reading layers can take minutes. */
  static Suggestions of(CompletableFuture<Offer> survey) {
    return survey
        .handle(
            (offer, failure) ->
                failure == null
                    ? new Suggestions(false, null, offer)
                    : new Suggestions(
                        false, ExceptionUtils.getRootCause(failure).getMessage(), NOTHING))
        .completeOnTimeout(
            new Suggestions(true, null, NOTHING), MOMENT.toMillis(), TimeUnit.MILLISECONDS)
        .join();
  }
}
