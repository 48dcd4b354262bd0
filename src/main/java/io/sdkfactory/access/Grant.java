package io.sdkfactory.access;

import io.sdkfactory.spec.Fields;
import java.util.List;

/** One role in some projects. */
public record Grant(Role role, Scope projects) {
  public static Grant read(Fields fields) {
    fields.require("role");
    return new Grant(
        fields.choice("role", List.of(Role.values())).orElse(Role.READER),
        Scope.read(fields, "projects"));
  }
}
