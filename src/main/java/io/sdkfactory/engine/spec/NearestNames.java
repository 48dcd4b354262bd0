package io.sdkfactory.engine.spec;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.function.Function;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Suggestions for a mistyped name. */
public final class NearestNames {
  private static final int MOST = 3;

  private NearestNames() {}

  /** Returns the known names that the given one could be a slip for, nearest first. */
  public static List<String> to(String given, Collection<String> known) {
    DamerauLevenshteinDistance edits =
        new DamerauLevenshteinDistance(Math.min(8, Math.max(2, given.length() / 3)));
    Function<String, Integer> distance = name -> edits.apply(fold(given), fold(name));
    return known.stream()
        .filter(name -> distance.apply(name) >= 0)
        .sorted(Comparator.comparing(distance).thenComparing(Comparator.naturalOrder()))
        .limit(MOST)
        .toList();
  }

  /** Returns a sentence that names the nearest, or else all of the choices. */
  public static String advice(String given, Collection<String> known) {
    List<String> nearest = to(given, known);
    return nearest.isEmpty()
        ? "Choose from: " + String.join(", ", new TreeSet<>(known)) + "."
        : "Did you mean " + String.join(" or ", nearest) + "?";
  }

  private static String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
