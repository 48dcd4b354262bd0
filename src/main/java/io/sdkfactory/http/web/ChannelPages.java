package io.sdkfactory.http.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.channel.Channel;
import io.sdkfactory.channel.ChannelMoves;
import io.sdkfactory.channel.Channels;
import io.sdkfactory.channel.Triggers;
import io.sdkfactory.channel.feed.Feeds;
import io.sdkfactory.channel.gate.Verdicts;
import io.sdkfactory.core.verify.Rejection;
import io.sdkfactory.engine.spec.Documents;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Role;
import io.sdkfactory.platform.access.Scope;
import io.sdkfactory.platform.database.ConflictException;
import io.sdkfactory.platform.database.PageRequest;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import lombok.RequiredArgsConstructor;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/channels")
@Console
@PermitAll
@RequiredArgsConstructor
public class ChannelPages {
  private static final int MOVES_SHOWN = 50;

  private final Channels channels;
  private final ChannelMoves moves;
  private final Triggers triggers;
  private final Feeds feeds;
  private final Verdicts verdicts;
  private final Access access;
  private final Catalogue catalogue;
  private final Artifacts artifacts;

  @GET
  public Response list() {
    return Html.page(Views.channels(channels.list(access.readable())));
  }

  @GET
  @Path("{name}")
  public Response show(@RestPath String name, @RestQuery @Nullable String cursor)
      throws IOException, Rejection {
    Channel channel = access.channel(name);
    List<Channel> sources =
        channels.list(new Scope(Set.of(channel.project()))).stream()
            .filter(other -> other.sdkId() != null && !other.name().equals(name))
            .toList();
    boolean isMember = access.caller().may(Role.READER, channel.project());
    return Html.page(
        Views.channel(
            channel,
            Optional.ofNullable(channel.sdkId())
                .flatMap(catalogue::find)
                .map(sdk -> FirstProgram.of(sdk, name, artifacts))
                .orElse(null),
            feeds.of(name).orElse(null),
            channels.history(name, new PageRequest(MOVES_SHOWN, cursor)),
            sources,
            isMember ? verdicts.latestOf(channel).orElse(null) : null,
            isMember,
            channel.spec() != null && access.caller().may(Role.REQUESTER, channel.project()),
            access.caller().may(Role.ADMIN, channel.project())));
  }

  @POST
  @Path("{name}/trigger")
  public Response trigger(@RestPath String name, MultivaluedMap<String, String> sent) {
    return Html.seeOther(
        "/builds/" + triggers.trigger(name, access.requireOnChannel(Role.REQUESTER, name)).id());
  }

  @POST
  @Path("{name}/{move:promote|rollback|pin|unpin|override}")
  public Response move(
      @RestPath String name, @RestPath String move, MultivaluedMap<String, String> sent) {
    Caller admin = access.requireOnChannel(Role.ADMIN, name);
    Form form = Form.of(sent);
    if (!form.value("sequence").equals(Long.toString(access.channel(name).sequence()))) {
      throw new ConflictException("The channel has moved meanwhile. Look at its page again.");
    }
    String[] from = form.value("from").split(" ", 2);
    switch (move) {
      case "promote" ->
          moves.promote(access.channel(from[0]).name(), from[from.length - 1], name, admin);
      case "rollback" -> moves.rollBack(name, admin);
      case "override" ->
          moves.override(
              name,
              form.value("sdkId"),
              Documents.read(
                  form.filled("reason").toString().getBytes(UTF_8),
                  fields -> fields.requiredProse("reason")),
              admin);
      case "pin" -> moves.pin(name, null, admin);
      default -> moves.unpin(name, admin);
    }
    return Html.seeOther("/channels/" + name);
  }
}
