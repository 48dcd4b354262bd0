package io.sdkfactory.core.verify;

import java.util.Locale;

/** A check failed, so what was checked must not be used. */
public final class Rejection extends Exception {
  /** The check that failed. Scripts match on these names. */
  public enum Reason {
    MALFORMED_KEYRING,
    MALFORMED_SIGNATURE,
    NOT_A_FILE_SIGNATURE,
    WEAK_HASH,
    UNKNOWN_KEY,
    REVOKED_KEY,
    UNTRUSTED_KEY,
    INVALID_KEY,
    EXPIRED_SIGNATURE,
    BAD_SIGNATURE,
    WRONG_DIGEST,
    WRONG_STATEMENT,
    STALE_POINTER,
    REPLAYED_POINTER,
    SCRIPTS_DIFFER,
    NOT_REBUILT;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  private final Reason reason;

  public Rejection(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}
