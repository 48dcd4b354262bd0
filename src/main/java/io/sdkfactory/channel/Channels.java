package io.sdkfactory.channel;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.core.wire.Move;
import io.sdkfactory.core.wire.Page;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.From;
import io.sdkfactory.engine.spec.InvalidDocumentException;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.platform.access.Audit;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Projects;
import io.sdkfactory.platform.access.Scope;
import io.sdkfactory.platform.database.Conditions;
import io.sdkfactory.platform.database.ConflictException;
import io.sdkfactory.platform.database.Locks;
import io.sdkfactory.platform.database.PageRequest;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;

/** Defines and finds channels. */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
public class Channels {
  private final ChannelRows rows;
  private final MoveRows moves;
  private final ChannelMoves channelMoves;
  private final Locks locks;
  private final Audit audit;
  private final Projects projects;
  private final Event<ChannelEvent> events;
  private final Clock clock;

  public Optional<Channel> find(String name) {
    return rows.living(name).map(ChannelRow::toChannel);
  }

  public List<Channel> list(Scope scope) {
    Conditions conditions = new Conditions();
    scope.limit(conditions, "c.project");
    conditions.add("c.deleted = ?", false);
    return rows
        .list(
            "from ChannelRow c" + conditions.where() + " order by c.name", conditions.parameters())
        .stream()
        .map(ChannelRow::toChannel)
        .toList();
  }

  /** Returns the names of the channels that point at an SDK. */
  public List<String> naming(String sdkId) {
    return rows.list("sdkId = ?1 order by name", sdkId).stream().map(row -> row.name).toList();
  }

  /** Returns the names of the channels that point at each of these SDKs. */
  public Map<String, List<String>> naming(List<Sdk> sdks) {
    return rows.list("sdkId in ?1 order by name", sdks.stream().map(Sdk::id).toList()).stream()
        .collect(
            groupingBy(
                row -> requireNonNull(row.sdkId),
                Collectors.mapping(row -> row.name, Collectors.toList())));
  }

  public boolean isCandidate(String sdkId) {
    return rows.count("candidateSdkId", sdkId) > 0;
  }

  /** Tells whether a channel points at an SDK, or ever has. */
  public boolean hasNamed(String name, String sdkId) {
    return moves.count("channel = ?1 and sdkId = ?2", name, sdkId) > 0;
  }

  /** Lists a channel's moves, newest first. */
  public Page<Move> history(String name, PageRequest page) {
    List<MoveRow> found =
        moves.newestFirst(
            name, requireNonNullElse(page.numericCursor(), Long.MAX_VALUE), page.limit() + 1);
    return Page.of(found, page.limit(), row -> Long.toString(row.ordinal)).map(MoveRow::toMove);
  }

  /** Makes a channel, or replaces its definition. Where it points stays as it is. */
  public Channel define(String name, Definition definition, Caller by) {
    Optional.ofNullable(definition.spec()).ifPresent(projects::requireAllowed);
    locks.take(Locks.Name.STATE);
    ChannelRow row =
        rows.findByIdOptional(name).orElseGet(() -> new ChannelRow(name, definition.project()));
    if (!row.project.equals(definition.project())) {
      throw new ConflictException(
          "The name "
              + name
              + " belongs to another project for good, as eSDKs may update from it.");
    }
    refuseCycle(name, definition);
    Channel before = row.toChannel();
    row.define(definition, clock.instant());
    rows.persist(row);
    if (!Objects.equals(before.spec(), definition.spec())) {
      row.setCandidate(null);
    } else if (!before.gates().equals(row.gates())) {
      channelMoves.judgeAgain(row);
    }
    String follows = definition.spec() == null ? "no spec" : "spec " + definition.spec().digest();
    audit.record(
        by,
        "channel.defined",
        row.project,
        name,
        "%s, schedule %s, %d to notify, gates %s"
            .formatted(
                follows,
                requireNonNullElse(row.schedule, "none"),
                definition.notifyUrls().size(),
                CanonicalJson.write(row.gates())));
    return row.toChannel();
  }

  public void delete(String name, Caller by) {
    ChannelRow row = rows.forChange(name);
    events.fire(new ChannelEvent.Deleted(row.toChannel()));
    row.define(
        new Definition(row.project, null, null, List.of(), Gates.NONE, false), clock.instant());
    row.use(WebhookSecrets.random());
    row.deleted = true;
    row.alerted = "";
    row.pinned = false;
    row.sdkId = null;
    row.setCandidate(null);
    audit.record(by, "channel.deleted", row.project, name, "");
  }

  public WebhookSecrets renewSecrets(String name, Caller by) {
    ChannelRow row = rows.forChange(name);
    WebhookSecrets secrets = WebhookSecrets.random();
    row.use(secrets);
    audit.record(by, "channel.secrets-renewed", row.project, name, "");
    return secrets;
  }

  public Optional<WebhookSecrets> secretsOf(String name) {
    return rows.living(name).map(row -> new WebhookSecrets(row.hookSecret, row.notifySecret));
  }

  /** A channel whose spec is derived from another's SDK is triggered when that one moves. */
  void onMoved(@Observes ChannelEvent.Moved moved) {
    for (ChannelRow row :
        rows.list("project = ?1 and specJson is not null", moved.channel().project())) {
      if (followedBy(row.toChannel().spec()).filter(moved.channel().name()::equals).isPresent()) {
        row.nextRunAt = clock.instant();
      }
    }
  }

  private void refuseCycle(String name, Definition definition) {
    List<String> way = new ArrayList<>(List.of(name));
    Optional<String> next = followedBy(definition.spec());
    while (next.isPresent()) {
      way.add(next.get());
      if (next.get().equals(name)) {
        throw new InvalidDocumentException(
            "spec.from", "would derive the channel from itself: " + String.join(" from ", way));
      }
      next =
          next.flatMap(this::find)
              .filter(other -> other.project().equals(definition.project()))
              .flatMap(other -> followedBy(other.spec()));
    }
  }

  private static Optional<String> followedBy(@Nullable Spec spec) {
    return Optional.ofNullable(spec).map(Spec::from).map(From::channel);
  }
}
