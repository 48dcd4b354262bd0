package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Packages to add to the SDK's two halves, and packages to keep out; and further recipes for its
 * package feed. Each list is a set.
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record Packages(
    List<String> target, List<String> host, List<String> exclude, List<String> feed) {
  public static final Packages NONE = new Packages(List.of(), List.of(), List.of(), List.of());

  public Packages {
    target = List.copyOf(new TreeSet<>(target));
    host = List.copyOf(new TreeSet<>(host));
    exclude = List.copyOf(new TreeSet<>(exclude));
    feed = List.copyOf(new TreeSet<>(feed));
  }

  public Packages plus(Packages more) {
    return new Packages(
        Stream.concat(target.stream(), more.target.stream()).toList(),
        Stream.concat(host.stream(), more.host.stream()).toList(),
        exclude,
        feed);
  }

  /** Returns these packages without the versions that any of them name. */
  public Packages names() {
    UnaryOperator<List<String>> bare =
        listed -> listed.stream().map(one -> StringUtils.substringBefore(one, "=")).toList();
    return new Packages(bare.apply(target), bare.apply(host), exclude, feed);
  }

  public boolean includes(Packages other) {
    return target.containsAll(other.target) && host.containsAll(other.host);
  }
}
