package io.sdkfactory.api;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.spec.TextForm;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Converts query parameters, with an answer that names the bad one. */
final class Parameters {
  private Parameters() {}

  static <T> @Nullable T choice(String name, @Nullable String given, List<T> choices) {
    if (given == null) {
      return null;
    }
    return choices.stream()
        .filter(choice -> choice.toString().equalsIgnoreCase(given))
        .findFirst()
        .orElseThrow(() -> Problem.badParameter(name, "'" + given + "' is not one of " + choices));
  }

  /** Checks the name of a project or a channel. */
  static String name(String name, String given) {
    return requireNonNull(parsed(name, given, TextForm.PROJECT::check));
  }

  static boolean flag(String name, @Nullable String given) {
    return Boolean.TRUE.equals(choice(name, given, List.of(true, false)));
  }

  static <T> @Nullable T parsed(String name, @Nullable String given, Function<String, T> parser) {
    try {
      return given == null ? null : parser.apply(given);
    } catch (IllegalArgumentException e) {
      throw Problem.badParameter(name, String.valueOf(e.getMessage()));
    }
  }
}
