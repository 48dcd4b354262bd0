package io.sdkfactory.core.wire;

import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** What the retention rules have removed, or in a dry run would have. */
public record RetentionReport(
    boolean dryRun,
    List<ExpiredSdk> sdks,
    Amount files,
    Amount caches,
    List<String> busyCaches,
    int logs) {
  /** An SDK that no rule keeps. */
  @Schema(name = "Kept")
  public record ExpiredSdk(String id, String project, Instant createdAt) {}
}
