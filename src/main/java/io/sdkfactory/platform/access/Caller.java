package io.sdkfactory.platform.access;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.security.Principal;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;

/**
 * Whoever does something: a token, an OIDC subject, or a part of the service.
 *
 * @param id tells callers apart; a name may be used more than once
 * @param expiresAt when the credential that it showed ends, if it does
 */
public record Caller(
    String id, String name, List<Grant> grants, @JsonIgnore @Nullable Instant expiresAt)
    implements Principal {
  public static final Caller ANONYMOUS = new Caller("anonymous", "anonymous", List.of());

  public Caller(String id, String name, List<Grant> grants) {
    this(id, name, grants, null);
  }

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

  /** Returns when a token that it makes now for these projects has to end, if at all. */
  Optional<Instant> latestEndOfToken(Scope projects, Instant now) {
    return Optional.ofNullable(expiresAt)
        .map(
            own ->
                grants.stream()
                    .filter(
                        grant -> grant.role() == Role.ADMIN && grant.projects().covers(projects))
                    .flatMap(grant -> Stream.ofNullable(grant.tokenSeconds()))
                    .map(now::plusSeconds)
                    .reduce(own, ObjectUtils::max));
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
