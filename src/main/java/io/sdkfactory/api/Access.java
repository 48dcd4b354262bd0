package io.sdkfactory.api;

import io.quarkus.security.UnauthorizedException;
import io.quarkus.security.identity.SecurityIdentity;
import io.sdkfactory.access.Caller;
import io.sdkfactory.access.Projects;
import io.sdkfactory.access.Role;
import io.sdkfactory.access.Scope;
import io.sdkfactory.build.Build;
import io.sdkfactory.build.Builds;
import io.sdkfactory.catalogue.Availability;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.channel.Channel;
import io.sdkfactory.channel.Channels;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

/**
 * What the present caller may see and do. What it may not see does not exist: an id from another
 * project gets the same answer as a made-up one.
 */
@Singleton
final class Access {
  private final SecurityIdentity identity;
  private final RoutingContext request;
  private final Projects projects;
  private final Builds builds;
  private final Catalogue catalogue;
  private final Channels channels;
  private final Availability availability;

  Access(
      SecurityIdentity identity,
      RoutingContext request,
      Projects projects,
      Builds builds,
      Catalogue catalogue,
      Channels channels,
      Availability availability) {
    this.availability = availability;
    this.channels = channels;
    this.identity = identity;
    this.request = request;
    this.projects = projects;
    this.builds = builds;
    this.catalogue = catalogue;
  }

  Caller caller() {
    return identity.getPrincipal() instanceof Caller known ? known : Caller.ANONYMOUS;
  }

  /** Gives the caller, if it has the role. */
  Caller require(Role role, String project) {
    if (!caller().may(role, project)) {
      throw forbidden("This needs the role %s in the project %s.".formatted(role, project));
    }
    return caller();
  }

  /** The projects whose SDKs and channels it can read. A bad token is not taken for none. */
  Scope readable() {
    Scope scope = projects.readableBy(caller());
    if (TokenAuthentication.refusal(request).isPresent() || scope.equals(Scope.NOTHING)) {
      throw forbidden("This needs the role reader in some project.");
    }
    return scope;
  }

  void requireReadable(String project) {
    if (!readable().covers(project)) {
      require(Role.READER, project);
    }
  }

  /** Builds and their logs are never open to anyone. */
  Build build(String id) {
    return builds
        .find(id)
        .filter(build -> caller().may(Role.READER, build.spec().project()))
        .orElseThrow(() -> absent("There is no build " + id + "."));
  }

  Channel channel(String name) {
    Scope scope = readable();
    return channels
        .find(name)
        .filter(channel -> scope.covers(channel.project()))
        .orElseThrow(() -> absent("There is no channel " + name + "."));
  }

  Sdk sdk(String id) {
    Sdk sdk = sdkEvenIfGone(id);
    availability.require(id);
    return sdk;
  }

  Sdk sdkEvenIfGone(String id) {
    Scope scope = readable();
    return catalogue
        .find(id)
        .filter(sdk -> scope.covers(sdk.spec().project()))
        .orElseThrow(() -> absent("There is no SDK " + id + "."));
  }

  /** Asks a caller with no token for one, as wget and git send theirs only then. */
  RuntimeException absent(String detail) {
    return identity.isAnonymous() ? new UnauthorizedException() : Problem.notFound(detail);
  }

  RuntimeException forbidden(String detail) {
    return identity.isAnonymous()
        ? new UnauthorizedException()
        : Problem.of(ProblemCode.FORBIDDEN, detail).toException();
  }
}
