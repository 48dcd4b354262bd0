package io.sdkfactory.spec;

import java.util.List;

/** One spec, or the several of a matrix, with what is no part of their identity. */
public record SpecRequest(List<Spec> specs, boolean force, List<String> warnings) {

  public boolean isMatrix() {
    return specs.size() > 1;
  }

  /** The one spec of a request that is not a matrix. */
  public Spec spec() {
    return specs.get(0);
  }
}
