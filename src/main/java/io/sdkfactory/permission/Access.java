package io.sdkfactory.permission;

import io.quarkus.security.identity.SecurityIdentity;
import io.sdkfactory.access.Caller;
import io.sdkfactory.access.CredentialRefused;
import io.sdkfactory.access.Projects;
import io.sdkfactory.access.Recognition;
import io.sdkfactory.access.Role;
import io.sdkfactory.access.Scope;
import io.sdkfactory.build.Build;
import io.sdkfactory.build.Builds;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.channel.Channel;
import io.sdkfactory.channel.Channels;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * What the present caller may see and do. What it may not see does not exist: an id from another
 * project gets the same answer as a made-up one.
 */
@Singleton
public final class Access {
  /** Under this name a request keeps the reason why its token was not accepted. */
  public static final String REFUSAL = "sdk-factory.refusal";

  private final SecurityIdentity identity;
  private final RoutingContext request;
  private final Projects projects;
  private final Builds builds;
  private final Catalogue catalogue;
  private final Channels channels;

  Access(
      SecurityIdentity identity,
      RoutingContext request,
      Projects projects,
      Builds builds,
      Catalogue catalogue,
      Channels channels) {
    this.identity = identity;
    this.request = request;
    this.projects = projects;
    this.builds = builds;
    this.catalogue = catalogue;
    this.channels = channels;
  }

  public Caller caller() {
    return identity.getPrincipal() instanceof Caller known ? known : Caller.ANONYMOUS;
  }

  /** Gives the caller, if it has the role. */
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

  /** The projects in which it has a role, if there is any. */
  public Scope requireSomewhere(Role role) {
    Scope scope = caller().scope(role);
    if (scope.equals(Scope.NOTHING)) {
      throw forbidden("This needs the role " + role + " in some project.");
    }
    return scope;
  }

  /** The projects whose SDKs and channels it can read. A bad token is not taken for none. */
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

  /** Builds and their logs are never open to anyone. */
  public Build build(String id) {
    return builds
        .find(builds.completeId(id, caller().scope(Role.READER)))
        .filter(build -> caller().may(Role.READER, build.spec().project()))
        .orElseThrow(() -> absent("There is no build " + id + "."));
  }

  /** Somebody else's build can be cancelled only by an admin. */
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

  /** Gives the caller, if it has the role in a channel's project. */
  public Caller requireOnChannel(Role role, String name) {
    return require(role, channel(name).project());
  }

  public Sdk sdk(String id) {
    Scope scope = readable();
    return catalogue
        .findServed(catalogue.completeId(id, scope), scope)
        .orElseThrow(() -> noSdk(id));
  }

  /** The whole id, where the text is the start of one SDK's. Otherwise it is the text itself. */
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

  /** Asks a caller with no token for one, as wget and git send theirs only then. */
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
