package io.sdkfactory.http.plumbing;

import io.sdkfactory.engine.spec.NearestNames;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.UriInfo;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Refuses query parameters that a route does not read: a mistyped filter would match too much. */
class UnknownParameters {

  @ServerRequestFilter
  void refuse(ResourceInfo route, UriInfo uri) {
    Set<String> given = uri.getQueryParameters().keySet();
    if (given.isEmpty() || !uri.getPath().startsWith("/api/")) {
      return;
    }
    List<String> known = names(route.getResourceMethod().getParameters()).toList();
    for (String name : given) {
      if (!known.contains(name)) {
        String advice = known.isEmpty() ? "It takes none." : NearestNames.advice(name, known);
        throw Problem.badParameter(name, "is not a parameter of this route. " + advice);
      }
    }
  }

  private static Stream<String> names(Parameter[] parameters) {
    return Arrays.stream(parameters).flatMap(UnknownParameters::names);
  }

  private static Stream<String> names(Parameter parameter) {
    if (parameter.isAnnotationPresent(BeanParam.class)) {
      return names(parameter.getType().getDeclaredConstructors()[0].getParameters());
    }
    RestQuery query = parameter.getAnnotation(RestQuery.class);
    return query == null
        ? Stream.empty()
        : Stream.of(query.value().isEmpty() ? parameter.getName() : query.value());
  }
}
