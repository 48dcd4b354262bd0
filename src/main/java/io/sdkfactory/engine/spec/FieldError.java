package io.sdkfactory.engine.spec;

/** One fault in a request. The field is a dotted path, or {@code body} for the whole document. */
public record FieldError(String field, String message) {
  @Override
  public String toString() {
    return field + ": " + message;
  }
}
