package io.sdkfactory.http.api;

import io.sdkfactory.http.plumbing.ProblemCode;
import io.sdkfactory.task.BuildError;
import io.sdkfactory.task.kind.Inquiry;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import jakarta.ws.rs.core.HttpHeaders;
import java.time.Duration;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

/** Waits for a quick task's answer without holding a thread. */
final class Inquiries {
  private static final Duration PATIENCE = Duration.ofSeconds(50);
  private static final Duration POLL = Duration.ofMillis(100);

  private Inquiries() {}

  /** Answers 202 with Retry-After, and the view of no answer, if the task takes too long. */
  static <T, V> Uni<RestResponse<V>> await(
      Inquiry<T> first, Supplier<Inquiry<T>> latest, Function<@Nullable T, V> view) {
    return Multi.createFrom()
        .ticks()
        .every(POLL)
        .onOverflow()
        .drop()
        .emitOn(Infrastructure.getDefaultWorkerPool())
        .map(tick -> first.isPending() ? latest.get() : first)
        .filter(inquiry -> !inquiry.isPending())
        .toUni()
        .ifNoItem()
        .after(PATIENCE)
        .recoverWithItem(first)
        .map(inquiry -> answer(inquiry, view.apply(inquiry.answer())));
  }

  private static <V> RestResponse<V> answer(Inquiry<?> inquiry, V view) {
    BuildError error = inquiry.error();
    if (error != null) {
      throw ProblemCode.SURVEY_FAILED.saying(error.message() + " " + error.hint());
    }
    return inquiry.isPending()
        ? RestResponse.ResponseBuilder.accepted(view).header(HttpHeaders.RETRY_AFTER, 5).build()
        : RestResponse.ok(view);
  }
}
