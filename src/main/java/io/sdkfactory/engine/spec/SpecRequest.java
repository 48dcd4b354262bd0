package io.sdkfactory.engine.spec;

import java.util.List;

/**
 * A parsed request: one spec, or the several of a matrix, and what is not part of their digests.
 */
public record SpecRequest(List<Spec> specs, boolean force, List<String> warnings) {

  public boolean isMatrix() {
    return specs.size() > 1;
  }

  /** Returns the first spec. Only a matrix has more, and they all have one project. */
  public Spec spec() {
    return specs.get(0);
  }
}
