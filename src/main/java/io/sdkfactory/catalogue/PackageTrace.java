package io.sdkfactory.catalogue;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.sdkfactory.core.wire.SdkPackage;
import io.sdkfactory.core.wire.Side;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Why a package is in an SDK, and what would go with it.
 *
 * @param chain the shortest line of dependencies that ends in it. It starts at a package that the
 *     spec asked for if there is one, or else at one that the image or the toolchain brought.
 * @param dependents all that depend on it, nearest first
 */
public record PackageTrace(
    @JsonProperty("package") SdkPackage subject,
    List<SdkPackage> chain,
    List<Dependent> dependents) {
  /**
   * A package that needs the traced one. If it does so indirectly, {@code through} is the next
   * link.
   */
  public record Dependent(String name, @Nullable String through) {}

  /** Traces a package, if the SDK has it. Each package is visited once, so cycles do no harm. */
  public static Optional<PackageTrace> of(List<SdkPackage> all, Side side, String name) {
    Map<String, SdkPackage> byName = new HashMap<>();
    Map<String, List<String>> neededBy = new HashMap<>();
    for (SdkPackage listed : all.stream().filter(listed -> listed.side() == side).toList()) {
      byName.put(listed.name(), listed);
      listed
          .depends()
          .forEach(
              needed ->
                  neededBy.computeIfAbsent(needed, key -> new ArrayList<>()).add(listed.name()));
    }
    if (!byName.containsKey(name)) {
      return Optional.empty();
    }
    Map<String, String> towardsSubject = search(name, neededBy);
    List<SdkPackage> reached =
        towardsSubject.keySet().stream().map(found -> requireNonNull(byName.get(found))).toList();
    SdkPackage root =
        reached.stream()
            .filter(SdkPackage::requested)
            .findFirst()
            .or(
                () ->
                    reached.stream()
                        .filter(found -> !neededBy.containsKey(found.name()))
                        .findFirst())
            .orElse(reached.get(reached.size() - 1));
    List<SdkPackage> chain = new ArrayList<>(List.of(root));
    for (String next = root.name(); !next.equals(name); ) {
      next = requireNonNull(towardsSubject.get(next));
      chain.add(byName.get(next));
    }
    List<Dependent> dependents =
        towardsSubject.entrySet().stream()
            .skip(1)
            .map(
                step ->
                    new Dependent(
                        step.getKey(), step.getValue().equals(name) ? null : step.getValue()))
            .toList();
    return Optional.of(new PackageTrace(reached.get(0), chain, dependents));
  }

  /** Searches breadth first, and maps each package to its next step towards the start. */
  private static Map<String, String> search(String start, Map<String, List<String>> neededBy) {
    Map<String, String> next = new LinkedHashMap<>(Map.of(start, start));
    for (Deque<String> open = new ArrayDeque<>(List.of(start)); !open.isEmpty(); ) {
      String needed = open.removeFirst();
      neededBy.getOrDefault(needed, List.of()).stream()
          .filter(user -> next.putIfAbsent(user, needed) == null)
          .forEach(open::add);
    }
    return next;
  }
}
