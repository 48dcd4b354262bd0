package io.sdkfactory.build;

import io.sdkfactory.engine.BuildFailure;

/** Why a build failed, and what to do about it. */
public record BuildError(String code, String message, String hint) {
  private static final int MAX_MESSAGE = 4000;

  static BuildError of(BuildFailure failure) {
    String message = String.valueOf(failure.getMessage()).replace("\0", "");
    return new BuildError(
        failure.code().toString(),
        message.length() > MAX_MESSAGE ? message.substring(0, MAX_MESSAGE) + "..." : message,
        failure.hint());
  }
}
