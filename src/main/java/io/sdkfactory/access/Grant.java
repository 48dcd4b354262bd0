package io.sdkfactory.access;

import io.sdkfactory.spec.Fields;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** One role in some projects. */
public record Grant(Role role, @Schema(implementation = String[].class) Scope projects) {
  public static Grant read(Fields fields) {
    fields.require("role");
    return new Grant(
        fields.choice("role", List.of(Role.values())).orElse(Role.READER),
        Scope.read(fields, "projects"));
  }
}
