package io.sdkfactory.http.plumbing;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.engine.spec.TextForm;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Converts query parameters, with an answer that names the bad one. */
public final class Parameters {
  private Parameters() {}

  public static <T> @Nullable T choice(String name, @Nullable String given, List<T> choices) {
    if (given == null) {
      return null;
    }
    return choices.stream()
        .filter(choice -> choice.toString().equalsIgnoreCase(given))
        .findFirst()
        .orElseThrow(() -> Problem.badParameter(name, "'" + given + "' is not one of " + choices));
  }

  /** Checks the name of a project or a channel. */
  public static String name(String name, String given) {
    return requireNonNull(parsed(name, given, TextForm.PROJECT::check));
  }

  public static boolean flag(String name, @Nullable String given) {
    return Boolean.TRUE.equals(choice(name, given, List.of(true, false)));
  }

  public static <T> @Nullable T parsed(
      String name, @Nullable String given, Function<String, T> parser) {
    try {
      return given == null ? null : parser.apply(given);
    } catch (IllegalArgumentException e) {
      throw Problem.badParameter(name, String.valueOf(e.getMessage()));
    }
  }
}
