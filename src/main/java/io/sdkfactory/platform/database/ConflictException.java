package io.sdkfactory.platform.database;

/** What is stored does not allow what was asked. The message is for whoever asked. */
public final class ConflictException extends RuntimeException {
  public ConflictException(String message) {
    super(message);
  }
}
