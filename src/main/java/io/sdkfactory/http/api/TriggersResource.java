package io.sdkfactory.http.api;

import io.sdkfactory.channel.Channels;
import io.sdkfactory.channel.Triggers;
import io.sdkfactory.channel.WebhookSecrets;
import io.sdkfactory.channel.refresh.WebhookSignatures;
import io.sdkfactory.http.openapi.Answers;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.BodyLimit;
import io.sdkfactory.http.plumbing.Once;
import io.sdkfactory.http.plumbing.ProblemCode;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Needs;
import io.sdkfactory.platform.access.Role;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import lombok.RequiredArgsConstructor;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirements;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/channels")
@Tag(name = "Channels")
@Consumes(MediaType.WILDCARD)
@RequiredArgsConstructor
public class TriggersResource {
  private final Channels channels;
  private final Triggers triggers;
  private final Links links;
  private final Access access;
  private final Once once;

  /** The build is null for an event that is not a push. */
  record HookAnswer(@Nullable String buildId) {}

  @POST
  @Path("{name}/trigger")
  @RolesAllowed(Needs.REQUESTER)
  @Operation(
      operationId = "triggerChannel",
      summary = "Resolve a channel's spec again, and build if an input has moved")
  @Parameter(ref = "IdempotencyKey")
  @Answers({200, 202})
  public RestResponse<BuildView> trigger(@RestPath String name) {
    Caller requester = access.requireOnChannel(Role.REQUESTER, name);
    return once.perKey(
        Once.NO_BODY, () -> BuildsResource.located(triggers.trigger(name, requester), links));
  }

  @POST
  @Path("{name}/hook")
  @PermitAll
  @SecurityRequirements
  @Operation(
      operationId = "receivePushHook",
      summary = "Take a push webhook from GitHub, GitLab or Gitea",
      description =
          "The channel's hook secret stands in for a token. The payload is only checked, never read.")
  @Answers({200, 202, 401, 403})
  public RestResponse<HookAnswer> hook(@RestPath String name, HttpHeaders request, InputStream body)
      throws IOException {
    Function<String, Optional<String>> headers =
        header -> Optional.ofNullable(request.getHeaderString(header));
    // Whether the channel exists is nobody's business either.
    Optional<WebhookSecrets> secrets = channels.secretsOf(name);
    if (secrets.isEmpty()
        || !WebhookSignatures.holds(
            secrets.get().hookSecret(), headers, BodyLimit.readLarge(body))) {
      throw ProblemCode.UNAUTHORIZED.saying(
          "The request is not signed with this channel's hook secret.");
    }
    return WebhookSignatures.isPush(headers)
        ? RestResponse.accepted(
            new HookAnswer(
                triggers.trigger(name, new Caller("webhook:" + name, "webhook", List.of())).id()))
        : RestResponse.ok(new HookAnswer(null));
  }
}
