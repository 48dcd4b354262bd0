package io.sdkfactory.access;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.security.Principal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Whoever does something: a token, an OIDC subject, or a part of the service.
 *
 * @param id tells callers apart; a name may be used more than once
 */
public record Caller(String id, String name, List<Grant> grants) implements Principal {
  public static final Caller ANONYMOUS = new Caller("anonymous", "anonymous", List.of());

  /** Stands for the service itself, acting for a reason such as {@code schedule}. */
  public static Caller service(String reason) {
    return new Caller("service:" + reason, reason, List.of());
  }

  /** Returns the projects in which this caller has the role or a higher one. */
  public Scope scope(Role role) {
    return grants.stream()
        .filter(grant -> grant.role().includes(role))
        .map(Grant::projects)
        .reduce(Scope.NOTHING, Scope::and);
  }

  public boolean may(Role role, String project) {
    return scope(role).covers(project);
  }

  /** Returns the names in {@link Needs} that this caller meets. */
  Set<String> roleNames() {
    Set<String> names = new HashSet<>();
    Arrays.stream(Role.values())
        .filter(role -> !scope(role).equals(Scope.NOTHING))
        .forEach(role -> names.add(role.toString()));
    if (scope(Role.ADMIN).isEverything()) {
      names.add(Needs.OPERATOR);
    }
    return names;
  }

  @JsonIgnore
  @Override
  public String getName() {
    return name;
  }
}
