package io.sdkfactory.retention;

/** Some files, and their size. */
public record Amount(long count, long bytes) {
  static final Amount NONE = new Amount(0, 0);

  Amount plusOne(long size) {
    return new Amount(count + 1, bytes + size);
  }
}
