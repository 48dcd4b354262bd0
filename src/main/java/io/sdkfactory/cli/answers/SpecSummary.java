package io.sdkfactory.cli.answers;

import org.jspecify.annotations.Nullable;

/** The fields of a spec that tables show. A template or a project may leave some open. */
public record SpecSummary(
    @KeepNull @Nullable String project,
    @KeepNull @Nullable String machine,
    @KeepNull @Nullable String distro) {
  static final SpecSummary EMPTY = new SpecSummary(null, null, null);
}
