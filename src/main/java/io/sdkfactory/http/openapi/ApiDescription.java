package io.sdkfactory.http.openapi;

import static java.util.Objects.requireNonNull;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import io.sdkfactory.engine.spec.Yaml;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;
import org.apache.commons.lang3.function.Failable;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirements;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.IndexView;

/**
 * Corrects the document that Quarkus's scanner makes. The scanner knows neither JSpecify nor most
 * of Jackson, and cannot see what a route puts into a plain {@code Response}.
 */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
@RequiredArgsConstructor
public final class ApiDescription implements OASFilter {
  private final IndexView classes;

  @Override
  public void filterOpenAPI(OpenAPI document) {
    WireSchemas schemas = new WireSchemas();
    SuccessfulAnswers successes = new SuccessfulAnswers(schemas);
    for (Route route : routes()) {
      Operation operation =
          requireNonNull(
              document.getPaths().getPathItem(route.path()).getOperations().get(route.verb()));
      TypedParameters.describe(route, operation);
      successes.describe(route, operation);
      ProblemAnswers.describe(route, operation);
      describeSecurity(route, operation);
    }
    Map<String, Schema> all = new TreeMap<>(schemas.named());
    handWrittenSchemas()
        .forEach(name -> all.put(name, document.getComponents().getSchemas().get(name)));
    document.getComponents().setSchemas(all);
  }

  private List<Route> routes() {
    return classes.getKnownClasses().stream()
        .filter(type -> type.hasDeclaredAnnotation(Path.class))
        .map(ApiDescription::load)
        .flatMap(Route::allOf)
        .filter(route -> route.path().startsWith("/api/"))
        .toList();
  }

  /** Both ways of sending a token work everywhere, and an open project's routes need neither. */
  private static void describeSecurity(Route route, Operation operation) {
    if (route.annotation(SecurityRequirements.class).isPresent()) {
      return;
    }
    List<String> roles =
        route
            .annotation(RolesAllowed.class)
            .map(allowed -> List.of(allowed.value()))
            .orElse(List.of());
    operation.setSecurity(
        Stream.of("bearer", "basic")
            .map(scheme -> OASFactory.createSecurityRequirement().addScheme(scheme, roles))
            .toList());
    if (route.annotation(PermitAll.class).isPresent()) {
      operation.addSecurityRequirement(OASFactory.createSecurityRequirement());
    }
  }

  /** Lists the schemas of openapi.yaml, to tell them from the scanner's, which are dropped. */
  private static List<String> handWrittenSchemas() {
    try (InputStream file = ApiDescription.class.getResourceAsStream("/META-INF/openapi.yaml")) {
      return Yaml.MAPPER
          .readTree(file)
          .at("/components/schemas")
          .propertyStream()
          .map(Map.Entry::getKey)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Class<?> load(ClassInfo type) {
    ClassLoader loader = ApiDescription.class.getClassLoader();
    return Failable.get(() -> Class.forName(type.name().toString(), false, loader));
  }
}
