package io.sdkfactory.task;

import io.sdkfactory.platform.database.ConflictException;

/** The build's state does not allow what was asked. */
public final class WrongStateException extends ConflictException {
  WrongStateException(BuildState state, String rule) {
    super("The build's state is " + state + "; " + rule + ".");
  }
}
