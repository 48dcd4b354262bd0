package io.sdkfactory.http.plumbing;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The one range of bytes that a request asks for. It is empty if it lies outside the file. */
record ByteRange(long offset, long length) {
  private static final Pattern SINGLE = Pattern.compile("(?i)bytes=([0-9]{0,18})-([0-9]{0,18})");

  /** Returns nothing for a malformed header or several ranges: RFC 9110 lets us send it all. */
  static Optional<ByteRange> parse(String header, long size) {
    Matcher range = SINGLE.matcher(header.strip());
    if (!range.matches() || (range.group(1).isEmpty() && range.group(2).isEmpty())) {
      return Optional.empty();
    }
    long last = range.group(2).isEmpty() ? Long.MAX_VALUE : Long.parseLong(range.group(2));
    if (range.group(1).isEmpty()) {
      long suffix = Math.min(last, size);
      return Optional.of(new ByteRange(size - suffix, suffix));
    }
    long first = Long.parseLong(range.group(1));
    return last < first
        ? Optional.empty()
        : Optional.of(new ByteRange(first, Math.max(0, Math.min(last, size - 1) - first + 1)));
  }

  String contentRange(long size) {
    return length == 0
        ? "bytes */" + size
        : "bytes %d-%d/%d".formatted(offset, offset + length - 1, size);
  }
}
