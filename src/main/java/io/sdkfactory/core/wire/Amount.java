package io.sdkfactory.core.wire;

/** Some files, and their size. */
public record Amount(long count, long bytes) {
  public static final Amount NONE = new Amount(0, 0);

  public Amount plusOne(long size) {
    return new Amount(count + 1, bytes + size);
  }
}
