package io.sdkfactory.build;

/** The build's state does not allow what was asked. */
public final class WrongStateException extends RuntimeException {
  WrongStateException(BuildState state, String rule) {
    super("The build's state is " + state + "; " + rule + ".");
  }
}
