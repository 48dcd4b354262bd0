package io.sdkfactory.platform.access;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sdkfactory.engine.spec.Fields;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One role in some projects.
 *
 * @param tokenSeconds how long the tokens that it makes may last, where an OIDC rule says so
 */
public record Grant(
    Role role,
    Scope projects,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Long tokenSeconds) {

  Grant(Role role, Scope projects) {
    this(role, projects, null);
  }

  public static Grant read(Fields fields) {
    fields.require("role");
    return new Grant(
        fields.choice("role", List.of(Role.values())).orElse(Role.READER),
        Scope.read(fields, "projects"));
  }
}
