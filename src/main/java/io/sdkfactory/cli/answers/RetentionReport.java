package io.sdkfactory.cli.answers;

import static java.util.Objects.requireNonNullElse;

import java.util.List;

/** What the retention rules have removed, or would remove. */
public record RetentionReport(
    List<ExpiredSdk> sdks, Amount files, Amount caches, List<String> busyCaches, int logs) {
  public RetentionReport {
    files = requireNonNullElse(files, new Amount(0, 0));
    caches = requireNonNullElse(caches, new Amount(0, 0));
  }

  /** An SDK that no rule keeps. */
  public record ExpiredSdk(String id, String project, String createdAt) {}

  /** A number of files, and their size. */
  public record Amount(long count, long bytes) {}
}
