package io.sdkfactory.client.answers;

import java.util.List;

/** Whom a token stands for. */
public record Caller(String name, List<Grant> grants) {
  /** A role in some projects. */
  public record Grant(String role, List<String> projects) {}
}
