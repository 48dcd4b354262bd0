package io.sdkfactory.platform.blobs;

import java.io.IOException;

/** The file store has failed, and may well work again soon. */
public final class StoreUnavailableException extends IOException {
  StoreUnavailableException(Throwable cause) {
    super("The file store failed: " + cause.getMessage(), cause);
  }
}
