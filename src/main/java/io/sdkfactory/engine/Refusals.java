package io.sdkfactory.engine;

import io.sdkfactory.engine.spec.FieldError;
import io.sdkfactory.engine.spec.NearestNames;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects an engine's objections to a spec. */
public final class Refusals {
  private final List<FieldError> errors = new ArrayList<>();

  public void when(boolean fault, String field, String reason) {
    if (fault) {
      errors.add(new FieldError(field, reason));
    }
  }

  public void unlessEmpty(Collection<?> values, String field, String reason) {
    when(!values.isEmpty(), field, reason);
  }

  /** Refuses a value that is not among those offered. A null value is accepted. */
  public void unlessOffered(
      @Nullable String value, Collection<String> offered, String field, String where) {
    if (value != null) {
      when(
          !offered.contains(value),
          field,
          "%s has no '%s'. %s".formatted(where, value, NearestNames.advice(value, offered)));
    }
  }

  public List<FieldError> errors() {
    return List.copyOf(errors);
  }
}
