package io.sdkfactory.client.answers;

import org.jspecify.annotations.Nullable;

/** The fields of a spec that tables show. A template or a project may leave some open. */
public record SpecSummary(
    @Nullable String project, @Nullable String machine, @Nullable String distro) {
  static final SpecSummary EMPTY = new SpecSummary(null, null, null);
}
