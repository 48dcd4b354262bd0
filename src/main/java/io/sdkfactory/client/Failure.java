package io.sdkfactory.client;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.core.verify.Rejection;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** Ends a command with a message for its user, and a code for scripts. */
public final class Failure extends RuntimeException {
  private final Exit exit;
  private final String code;

  public Failure(Exit exit, String code, String message) {
    super(message);
    this.exit = exit;
    this.code = code;
  }

  public static Failure usage(String message) {
    return new Failure(Exit.USAGE, "usage", message);
  }

  /** Turns anything that a command throws into a message and an exit code. */
  public static Failure of(Throwable thrown) {
    if (thrown instanceof Failure failure) {
      return failure;
    }
    if (thrown instanceof Rejection rejection) {
      return new Failure(
          Exit.REJECTED,
          rejection.reason().toString(),
          "Verification failed. " + rejection.getMessage());
    }
    if (thrown instanceof NoSuchFileException absent) {
      return usage("There is no file or folder " + absent.getFile() + ".");
    }
    if (thrown instanceof AccessDeniedException denied) {
      return new Failure(Exit.FAILED, "io", "Permission is denied for " + denied.getFile() + ".");
    }
    if (thrown instanceof UncheckedIOException unchecked) {
      return of(requireNonNull(unchecked.getCause()));
    }
    return thrown instanceof IOException
        ? new Failure(Exit.FAILED, "io", String.valueOf(thrown.getMessage()))
        : new Failure(Exit.FAILED, "internal-error", thrown.toString());
  }

  public Exit exit() {
    return exit;
  }

  public String code() {
    return code;
  }
}
