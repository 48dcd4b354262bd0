package io.sdkfactory.http.web;

import static java.util.Objects.requireNonNullElse;

import io.sdkfactory.engine.Offer;
import io.sdkfactory.task.BuildError;
import io.sdkfactory.task.kind.Inquiry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a template's layers offer, for the request form.
 *
 * @param failure why they could not be read, if so
 */
public record Suggestions(boolean pending, @Nullable String failure, Offer offer) {
  private static final Offer NOTHING = new Offer(List.of(), List.of(), List.of(), List.of());

  static Suggestions of(Inquiry<Offer> survey) {
    BuildError error = survey.error();
    return new Suggestions(
        survey.isPending(),
        error == null ? null : error.message(),
        requireNonNullElse(survey.answer(), NOTHING));
  }
}
