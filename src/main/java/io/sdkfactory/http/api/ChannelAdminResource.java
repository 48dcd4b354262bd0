package io.sdkfactory.http.api;

import io.sdkfactory.catalogue.device.Devices;
import io.sdkfactory.channel.Channel;
import io.sdkfactory.channel.ChannelMoves;
import io.sdkfactory.channel.Channels;
import io.sdkfactory.channel.Definition;
import io.sdkfactory.channel.WebhookSecrets;
import io.sdkfactory.channel.feed.Feeds;
import io.sdkfactory.channel.refresh.AllowedUrls;
import io.sdkfactory.channel.refresh.Outbox;
import io.sdkfactory.core.wire.ChannelSecrets;
import io.sdkfactory.core.wire.Delivery;
import io.sdkfactory.core.wire.Page;
import io.sdkfactory.engine.spec.Documents;
import io.sdkfactory.engine.spec.SpecParser;
import io.sdkfactory.engine.spec.TextForm;
import io.sdkfactory.http.openapi.Answers;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.BodyLimit;
import io.sdkfactory.http.plumbing.Once;
import io.sdkfactory.http.plumbing.Parameters;
import io.sdkfactory.http.plumbing.ProblemCode;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Needs;
import io.sdkfactory.platform.access.Role;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/api/v1/channels")
@Tag(name = "Channels")
@RolesAllowed(Needs.ADMIN)
@Consumes(MediaType.WILDCARD)
@RequiredArgsConstructor
public class ChannelAdminResource {
  private static final String GATED =
      "With gates, the SDK becomes the channel's candidate until they have passed.";

  private final Channels channels;
  private final ChannelMoves moves;
  private final SpecParser specs;
  private final AllowedUrls allowedUrls;
  private final Devices devices;
  private final Outbox outbox;
  private final Feeds feeds;
  private final Links links;
  private final Access access;
  private final Once once;

  @PUT
  @Path("{name}")
  @Operation(
      operationId = "defineChannel",
      summary = "Make a channel, or replace its definition",
      description = "It builds nothing until it is triggered.")
  @Answers({200, 201})
  public RestResponse<ChannelView> define(
      @RestPath String name, @RequestBody(ref = "ChannelDefinition") InputStream body)
      throws IOException {
    Parameters.parsed("name", name, TextForm.NAME::check);
    Optional<Channel> present = channels.find(name);
    if (present.isPresent() && !access.caller().may(Role.ADMIN, present.get().project())) {
      throw access.forbidden("That name belongs to a project that you do not administer.");
    }
    byte[] document = BodyLimit.read(body);
    if (document.length == 0) {
      throw ProblemCode.BAD_REQUEST.saying(
          "The definition is empty. For a channel with no spec, send {}.");
    }
    Definition definition =
        Documents.read(
            document, fields -> Definition.read(name, fields, specs, allowedUrls::check, devices));
    Channel channel =
        channels.define(name, definition, access.require(Role.ADMIN, definition.project()));
    return RestResponse.status(
        present.isPresent() ? RestResponse.Status.OK : RestResponse.Status.CREATED, view(channel));
  }

  @DELETE
  @Path("{name}")
  @Operation(operationId = "deleteChannel", summary = "Delete a channel and its feed")
  public void delete(@RestPath String name) {
    channels.delete(name, adminOf(name));
  }

  @POST
  @Path("{name}/promote")
  @Operation(
      operationId = "promoteToChannel",
      summary = "Move a channel to the SDK of another of its project",
      description = GATED)
  @Parameter(ref = "IdempotencyKey")
  @Answers(410)
  public ChannelView promote(
      @RestPath String name, @RequestBody(ref = "Promotion") InputStream body) throws IOException {
    Caller admin = adminOf(name);
    byte[] document = BodyLimit.read(body);
    String from =
        access
            .channel(Documents.read(document, fields -> fields.required("from", TextForm.NAME)))
            .name();
    return once.perKey(document, () -> view(moves.promote(from, null, name, admin)));
  }

  @POST
  @Path("{name}/pin")
  @Operation(
      operationId = "pinChannel",
      summary = "Keep a channel at its SDK, or at another",
      description = GATED)
  @Parameter(ref = "IdempotencyKey")
  @Answers(410)
  public ChannelView pin(@RestPath String name, @RequestBody(ref = "Pin") InputStream body)
      throws IOException {
    Caller admin = adminOf(name);
    byte[] document = BodyLimit.read(body);
    Optional<String> sdkId =
        Documents.read(document, fields -> fields.text("sdkId", TextForm.NAME)).map(access::sdkId);
    return once.perKey(document, () -> view(moves.pin(name, sdkId.orElse(null), admin)));
  }

  @POST
  @Path("{name}/unpin")
  @Operation(
      operationId = "unpinChannel",
      summary = "Let a channel move again, from its next trigger")
  public ChannelView unpin(@RestPath String name) {
    return view(moves.unpin(name, adminOf(name)));
  }

  @POST
  @Path("{name}/rollback")
  @Operation(
      operationId = "rollBackChannel",
      summary = "Go back to the SDK before, and pin the channel there")
  @Parameter(ref = "IdempotencyKey")
  @Answers(410)
  public ChannelView rollBack(@RestPath String name) {
    Caller admin = adminOf(name);
    return once.perKey(Once.NO_BODY, () -> view(moves.rollBack(name, admin)));
  }

  @POST
  @Path("{name}/override")
  @Operation(
      operationId = "overrideChannelGates",
      summary = "Move a channel to the candidate that its gates hold it from")
  @Parameter(ref = "IdempotencyKey")
  @Answers(410)
  public ChannelView override(
      @RestPath String name, @RequestBody(ref = "Override") InputStream body) throws IOException {
    Caller admin = adminOf(name);
    byte[] document = BodyLimit.read(body);
    Map.Entry<String, String> given =
        Documents.read(
            document,
            fields ->
                Map.entry(fields.required("sdkId", TextForm.NAME), fields.requiredProse("reason")));
    return once.perKey(
        document,
        () -> view(moves.override(name, access.sdkId(given.getKey()), given.getValue(), admin)));
  }

  @POST
  @Path("{name}/secrets")
  @Operation(
      operationId = "renewChannelSecrets",
      summary = "Replace a channel's webhook secrets",
      description = "Only this answer holds them.")
  public ChannelSecrets renewSecrets(@RestPath String name) {
    WebhookSecrets secrets = channels.renewSecrets(name, adminOf(name));
    return new ChannelSecrets(links.hook(name), secrets.hookSecret(), secrets.notifySecret());
  }

  @GET
  @Path("{name}/deliveries")
  @Operation(
      operationId = "listChannelDeliveries",
      summary = "List a channel's last 100 outgoing webhooks")
  public Page<Delivery> deliveries(@RestPath String name) {
    adminOf(name);
    return Page.whole(outbox.of(name));
  }

  private Caller adminOf(String channel) {
    return access.requireOnChannel(Role.ADMIN, channel);
  }

  private ChannelView view(Channel channel) {
    return ChannelView.of(channel, feeds, access.caller());
  }
}
