package io.sdkfactory.client.answers;

import java.util.List;

/** Why the service refused a request. A proxy's refusal may have none of these fields. */
public record Problem(String title, String code, String detail, List<FieldError> errors) {
  /** One fault of a spec. */
  public record FieldError(String field, String message) {}
}
