package io.sdkfactory.http.openapi;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;

/**
 * Gives parameters their real types. Routes take numbers and flags as text, so that they can name a
 * bad one in their answer. The default value shows what the text stands for.
 */
final class TypedParameters {
  private TypedParameters() {}

  static void describe(Route route, Operation operation) {
    for (Parameter parameter : parametersOf(operation)) {
      if (parameter.getSchema() != null) {
        typeByDefault(parameter.getSchema());
      }
    }
    if (route.delivers(Download.Delivery.RANGES)) {
      addOnce(operation, "Range");
    }
    if (route.delivers(Download.Delivery.STORED)) {
      addOnce(operation, "IfNoneMatch");
    }
  }

  /** Tells whether the operation refers to the parameter that has this name in openapi.yaml. */
  static boolean takes(Operation operation, String name) {
    return parametersOf(operation).stream()
        .anyMatch(parameter -> ("#/components/parameters/" + name).equals(parameter.getRef()));
  }

  /** Quarkus can bring the filter to one operation twice. */
  private static void addOnce(Operation operation, String name) {
    if (!takes(operation, name)) {
      operation.addParameter(OASFactory.createParameter().ref(name));
    }
  }

  private static List<Parameter> parametersOf(Operation operation) {
    return requireNonNullElse(operation.getParameters(), List.of());
  }

  private static void typeByDefault(Schema schema) {
    String text = String.valueOf(schema.getDefaultValue());
    if (text.matches("true|false")) {
      schema.type(List.of(SchemaType.BOOLEAN)).defaultValue(Boolean.valueOf(text));
    } else if (text.matches("[0-9]+")) {
      schema.type(List.of(SchemaType.INTEGER)).format("int32").defaultValue(Integer.valueOf(text));
    }
  }
}
