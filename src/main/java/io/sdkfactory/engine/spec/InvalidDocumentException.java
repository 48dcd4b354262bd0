package io.sdkfactory.engine.spec;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** Every fault found in a document that is not a spec. */
public final class InvalidDocumentException extends RuntimeException {
  private final List<FieldError> errors;

  public InvalidDocumentException(List<FieldError> errors) {
    super(errors.stream().map(FieldError::toString).collect(joining("; ")));
    this.errors = List.copyOf(errors);
  }

  public InvalidDocumentException(String field, String message) {
    this(List.of(new FieldError(field, message)));
  }

  public List<FieldError> errors() {
    return errors;
  }
}
