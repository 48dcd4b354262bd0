package io.sdkfactory.http.web;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.sdkfactory.engine.spec.InvalidDocumentException;
import io.sdkfactory.platform.database.PageRequest;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table's state, all of which is in its URL. */
public record TableQuery(String path, Map<String, List<String>> parameters) {
  private static final int DEFAULT_LIMIT = 25;
  private static final int MAX_LIMIT = 500;

  static TableQuery of(UriInfo request) {
    Map<String, List<String>> given = new TreeMap<>();
    request
        .getQueryParameters()
        .forEach(
            (name, values) ->
                given.put(name, values.stream().filter(value -> !value.isBlank()).toList()));
    given.values().removeIf(List::isEmpty);
    return new TableQuery(request.getRequestUri().getRawPath(), given);
  }

  /** Returns a parameter's value, or an empty text if it is not set. */
  public String value(String name) {
    return requireNonNullElse(get(name), "");
  }

  public int limit() {
    return value("limit").matches("[1-9][0-9]{0,2}")
        ? Math.min(MAX_LIMIT, Integer.parseInt(value("limit")))
        : DEFAULT_LIMIT;
  }

  @Nullable String get(String name) {
    return parameters.getOrDefault(name, List.of()).stream().findFirst().orElse(null);
  }

  Map<String, String> filters(List<String> fields) {
    return fields.stream()
        .filter(parameters::containsKey)
        .collect(Collectors.toMap(field -> field, this::value));
  }

  String sort() {
    return requireNonNullElse(get("sort"), "-createdAt");
  }

  <T> T order(Function<String, T> parser) {
    try {
      return parser.apply(sort());
    } catch (IllegalArgumentException e) {
      throw new InvalidDocumentException("sort", String.valueOf(e.getMessage()));
    }
  }

  PageRequest page() {
    return new PageRequest(limit(), get("cursor"));
  }

  /**
   * The URL with one parameter changed. Any other change than the cursor's starts the list again.
   */
  String with(String name, @Nullable String value) {
    Map<String, List<String>> changed = new TreeMap<>(parameters);
    changed.remove("cursor");
    changed.put(name, Stream.ofNullable(value).toList());
    return changed.entrySet().stream()
        .flatMap(
            parameter ->
                parameter.getValue().stream()
                    .map(one -> Formats.inUrl(parameter.getKey()) + "=" + Formats.inUrl(one)))
        .collect(joining("&", path + "?", ""));
  }
}
