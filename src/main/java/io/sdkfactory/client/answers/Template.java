package io.sdkfactory.client.answers;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A template. The last four lists come only once the service has read its layers. */
public record Template(
    String name,
    String description,
    SpecSummary defaults,
    @Nullable List<String> layers,
    @Nullable List<String> machines,
    @Nullable List<String> distros,
    @Nullable List<String> images) {
  public Template {
    defaults = requireNonNullElse(defaults, SpecSummary.EMPTY);
  }
}
