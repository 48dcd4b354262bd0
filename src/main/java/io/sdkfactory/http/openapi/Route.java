package io.sdkfactory.http.openapi;

import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.models.PathItem;

/**
 * A method of a resource, and the place that it has in the document.
 *
 * @param path as OpenAPI writes it, without the patterns of its parameters
 */
record Route(PathItem.HttpMethod verb, String path, Method method) {

  /** Returns the routes of a resource that the document shows. */
  static Stream<Route> allOf(Class<?> resource) {
    return Arrays.stream(resource.getDeclaredMethods())
        .filter(method -> !isHidden(method))
        .flatMap(method -> verbsOf(method).map(verb -> new Route(verb, pathOf(method), method)));
  }

  /** Returns the method's annotation, or else that of its resource. */
  <A extends Annotation> Optional<A> annotation(Class<A> type) {
    return Optional.ofNullable(method.getAnnotation(type))
        .or(() -> Optional.ofNullable(method.getDeclaringClass().getAnnotation(type)));
  }

  IntStream listedStatuses() {
    return annotation(Answers.class).stream().flatMapToInt(one -> IntStream.of(one.value()));
  }

  boolean delivers(Download.Delivery way) {
    return annotation(Download.class).filter(file -> file.value().compareTo(way) >= 0).isPresent();
  }

  private static boolean isHidden(Method method) {
    Operation operation = method.getAnnotation(Operation.class);
    return operation != null && operation.hidden();
  }

  private static Stream<PathItem.HttpMethod> verbsOf(Method method) {
    return Arrays.stream(method.getAnnotations())
        .flatMap(one -> Stream.ofNullable(one.annotationType().getAnnotation(HttpMethod.class)))
        .map(verb -> PathItem.HttpMethod.valueOf(verb.value()));
  }

  private static String pathOf(Method method) {
    String base = method.getDeclaringClass().getAnnotation(Path.class).value();
    Path own = method.getAnnotation(Path.class);
    return (own == null ? base : base + "/" + own.value()).replaceAll(":[^}]*}", "}");
  }
}
