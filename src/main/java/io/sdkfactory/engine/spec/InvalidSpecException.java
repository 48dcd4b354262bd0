package io.sdkfactory.engine.spec;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** Every fault found in a request. */
public final class InvalidSpecException extends RuntimeException {
  private final List<FieldError> errors;

  public InvalidSpecException(List<FieldError> errors) {
    super(errors.stream().map(FieldError::toString).collect(joining("; ")));
    this.errors = List.copyOf(errors);
  }

  static InvalidSpecException inBody(String message) {
    return new InvalidSpecException(List.of(new FieldError("body", message)));
  }

  public List<FieldError> errors() {
    return errors;
  }
}
