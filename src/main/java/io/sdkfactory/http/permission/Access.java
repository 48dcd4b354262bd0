package io.sdkfactory.http.permission;

import io.quarkus.security.identity.SecurityIdentity;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.channel.Channel;
import io.sdkfactory.channel.Channels;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.CredentialRefused;
import io.sdkfactory.platform.access.Projects;
import io.sdkfactory.platform.access.Recognition;
import io.sdkfactory.platform.access.Role;
import io.sdkfactory.platform.access.Scope;
import io.sdkfactory.task.Build;
import io.sdkfactory.task.Builds;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * What the present caller may see and do. What it may not see does not exist: an id from another
 * project gets the same answer as a made-up one.
 */
@Singleton
public record Access(
    SecurityIdentity identity,
    RoutingContext request,
    Projects projects,
    Builds builds,
    Catalogue catalogue,
    Channels channels) {
  /** Under this name a request keeps the reason why its token was not accepted. */
  public static final String REFUSAL = "sdk-factory.refusal";

  public Caller caller() {
    return identity.getPrincipal() instanceof Caller known ? known : Caller.ANONYMOUS;
  }

  /** Returns the caller, and throws unless the caller has the role in the project. */
  public Caller require(Role role, String project) {
    return require(role, new Scope(Set.of(project)));
  }

  public Caller require(Role role, Scope wanted) {
    if (!caller().scope(role).covers(wanted)) {
      throw forbidden(
          "This needs the role %s in %s."
              .formatted(role, wanted.isEverything() ? "every project" : "the project " + wanted));
    }
    return caller();
  }

  /**
   * Says, whenever it is asked, whether the present caller's credential still gives it the role.
   */
  public BooleanSupplier lasting(Role role, String project) {
    Recognition recognition = identity.getAttribute(Recognition.ATTRIBUTE);
    return () -> {
      try {
        return recognition.caller().may(role, project);
      } catch (CredentialRefused refused) {
        return false;
      }
    };
  }

  /** Returns the projects in which the caller has a role, and throws if there are none. */
  public Scope requireSomewhere(Role role) {
    Scope scope = caller().scope(role);
    if (scope.equals(Scope.NOTHING)) {
      throw forbidden("This needs the role " + role + " in some project.");
    }
    return scope;
  }

  /**
   * Returns the projects whose SDKs and channels the caller can read. A bad token is refused, and
   * not treated as no token.
   */
  public Scope readable() {
    Scope scope = projects.readableBy(caller());
    if (request.get(REFUSAL) != null || scope.equals(Scope.NOTHING)) {
      throw forbidden("This needs the role reader in some project.");
    }
    return scope;
  }

  public void requireReadable(String project) {
    if (!readable().covers(project)) {
      require(Role.READER, project);
    }
  }

  /**
   * Finds a build that the caller can read. Builds and logs need a role even in a public project.
   */
  public Build build(String id) {
    return builds
        .find(builds.completeId(id, caller().scope(Role.READER)))
        .filter(build -> caller().may(Role.READER, build.spec().project()))
        .orElseThrow(() -> absent("There is no build " + id + "."));
  }

  /** Returns the role needed to cancel a build. Only an admin can cancel somebody else's. */
  public Role roleToCancel(Build build) {
    return build.requester().id().equals(caller().id()) ? Role.REQUESTER : Role.ADMIN;
  }

  public Channel channel(String name) {
    Scope scope = readable();
    return channels
        .find(name)
        .filter(channel -> scope.covers(channel.project()))
        .orElseThrow(() -> absent("There is no channel " + name + "."));
  }

  /** Returns the caller, and throws unless the caller has the role in a channel's project. */
  public Caller requireOnChannel(Role role, String name) {
    return require(role, channel(name).project());
  }

  public Sdk sdk(String id) {
    Scope scope = readable();
    return catalogue
        .findServed(catalogue.completeId(id, scope), scope)
        .orElseThrow(() -> noSdk(id));
  }

  /**
   * Completes the start of an SDK's id. If no readable SDK matches, the text is returned unchanged.
   */
  public String sdkId(String given) {
    return catalogue.completeId(given, readable());
  }

  public Sdk sdkEvenIfGone(String id) {
    Scope scope = readable();
    return catalogue
        .find(catalogue.completeId(id, scope))
        .filter(sdk -> scope.covers(sdk.spec().project()))
        .orElseThrow(() -> noSdk(id));
  }

  /**
   * Says that something does not exist. An anonymous caller is asked to sign in instead, as wget
   * and git send their token only then.
   */
  public Denied absent(String detail) {
    return new Denied(
        identity.isAnonymous() ? Denied.Kind.NOT_SIGNED_IN : Denied.Kind.ABSENT, detail);
  }

  public Denied forbidden(String detail) {
    return new Denied(
        identity.isAnonymous() ? Denied.Kind.NOT_SIGNED_IN : Denied.Kind.FORBIDDEN, detail);
  }

  private Denied noSdk(String id) {
    return absent("There is no SDK " + id + ".");
  }
}
