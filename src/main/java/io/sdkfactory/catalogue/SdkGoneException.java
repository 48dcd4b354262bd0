package io.sdkfactory.catalogue;

import io.sdkfactory.core.wire.Gone;

/** What was asked needs an SDK that has been withdrawn or has expired. */
public final class SdkGoneException extends RuntimeException {
  private final transient Gone gone;

  SdkGoneException(String id, Gone gone) {
    super(
        "SDK %s is gone (%s).%s"
            .formatted(
                id,
                gone.reason(),
                gone.successor() == null ? "" : " Its successor is " + gone.successor() + "."));
    this.gone = gone;
  }

  public Gone gone() {
    return gone;
  }
}
