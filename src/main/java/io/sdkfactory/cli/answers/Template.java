package io.sdkfactory.cli.answers;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A template. The last four lists come only once the service has read its layers. */
public record Template(
    String name,
    String description,
    SpecSummary defaults,
    @KeepNull @Nullable List<String> layers,
    @KeepNull @Nullable List<String> machines,
    @KeepNull @Nullable List<String> distros,
    @KeepNull @Nullable List<String> images) {
  public Template {
    defaults = requireNonNullElse(defaults, SpecSummary.EMPTY);
  }
}
