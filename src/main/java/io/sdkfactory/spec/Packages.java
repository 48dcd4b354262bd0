package io.sdkfactory.spec;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Packages to add to the SDK's two halves, and packages to keep out. Each list is a set. */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record Packages(List<String> target, List<String> host, List<String> exclude) {
  public static final Packages NONE = new Packages(null, null, null);

  public Packages(
      @Nullable List<String> target, @Nullable List<String> host, @Nullable List<String> exclude) {
    this.target = asSet(target);
    this.host = asSet(host);
    this.exclude = asSet(exclude);
  }

  private static List<String> asSet(@Nullable List<String> names) {
    return names == null ? List.of() : List.copyOf(new TreeSet<>(names));
  }
}
