package io.sdkfactory.channel;

import io.sdkfactory.catalogue.Availability;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.wire.CveChanges;
import io.sdkfactory.platform.access.Audit;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.database.ConflictException;
import io.sdkfactory.task.Build;
import io.sdkfactory.task.BuildEnded;
import io.sdkfactory.task.TaskEnded;
import io.sdkfactory.task.TaskKind;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Every way in which a channel gets another SDK. {@link Admission} has to let it in. */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
public class ChannelMoves {
  private static final int MOVES_SEARCHED = 1000;
  private static final int MAX_CAUSE = 255;

  private final ChannelRows rows;
  private final MoveRows moves;
  private final Catalogue catalogue;
  private final Availability availability;
  private final Audit audit;
  private final Admission admission;

  private final Event<ChannelEvent> events;
  private final Clock clock;

  /** Moves a channel to another's SDK. If an SDK is named, it has to be that one. */
  public Channel promote(String from, @Nullable String sdkId, String to, Caller by) {
    ChannelRow row = rows.forChange(to);
    String offered = sdkOf(rows.forChange(from));
    if (sdkId != null && !sdkId.equals(offered)) {
      throw new ConflictException(
          "The channel %s has moved to SDK %s meanwhile, so nothing was promoted."
              .formatted(from, offered));
    }
    if (row.pinned) {
      throw new ConflictException("The channel " + to + " is pinned. Unpin it first.");
    }
    moveByHand(row, offered, "promotion from " + from, false, by);
    return row.toChannel();
  }

  /** Pins a channel at an SDK, or at its present SDK if none is given. */
  public Channel pin(String name, @Nullable String sdkId, Caller by) {
    ChannelRow row = rows.forChange(name);
    String wanted = sdkId == null ? sdkOf(row) : sdkId;
    moveByHand(row, wanted, "pin", true, by);
    audit.record(by, "channel.pinned", row.project, name, wanted);
    return row.toChannel();
  }

  public Channel unpin(String name, Caller by) {
    ChannelRow row = rows.forChange(name);
    row.pinned = false;
    if (Optional.ofNullable(row.candidate()).filter(Candidate::pins).isPresent()) {
      row.setCandidate(null);
    }
    audit.record(by, "channel.unpinned", row.project, name, "");
    return row.toChannel();
  }

  /**
   * Moves a channel back to its previous SDK, and pins it. Without the pin, the next trigger would
   * bring the unwanted SDK straight back.
   */
  public Channel rollBack(String name, Caller by) {
    ChannelRow row = rows.forChange(name);
    Sdk earlier = admitted(row, predecessor(row));
    move(row, earlier, Candidate.of(earlier, MoveRow.ROLLBACK, by, clock.instant(), true));
    return row.toChannel();
  }

  /** Moves a channel to the candidate that its gates hold it from. */
  public Channel override(String name, String sdkId, String reason, Caller by) {
    ChannelRow row = rows.forChange(name);
    Candidate held = row.candidate();
    if (held == null || !held.held() || !held.sdkId().equals(sdkId)) {
      throw new ConflictException(
          "No gate holds the channel %s from SDK %s.".formatted(name, sdkId));
    }
    Sdk sdk = admitted(row, sdkId);
    String cause =
        StringUtils.abbreviate(held.cause() + ", overriding the gates: " + reason, MAX_CAUSE);
    audit.record(by, "channel.overridden", row.project, name, reason);
    move(row, sdk, Candidate.of(sdk, cause, by, held.asOf(), held.pins()));
    row.lastOutcome = "An admin overrode the gates for SDK " + sdkId + ".";
    return row.toChannel();
  }

  /** A verdict holds only for the gates that gave it. */
  void judgeAgain(ChannelRow row) {
    Candidate candidate = row.candidate();
    row.setCandidate(null);
    if (candidate != null) {
      Sdk sdk = catalogue.find(candidate.sdkId()).orElseThrow();
      if (admission.objectionTo(row, sdk).isEmpty()) {
        row.lastOutcome =
            "The gates were changed, and the candidate "
                + offer(row, sdk, candidate.with(List.of()));
      }
    }
  }

  void onBuildEnded(@Observes BuildEnded ended) {
    rows.living(ended.channel())
        .ifPresent(
            row -> row.lastOutcome = "Build " + ended.build().id() + " " + follow(row, ended));
  }

  void onTaskEnded(@Observes TaskEnded ended) {
    ChannelRow row =
        ended.kind() == TaskKind.RUN_GATES ? rows.living(ended.subject()).orElse(null) : null;
    Candidate candidate = row == null ? null : row.candidate();
    if (row == null || candidate == null) {
      return;
    }
    Sdk sdk = catalogue.find(candidate.sdkId()).orElseThrow();
    Candidate judged = candidate.with(admission.verdictOn(row, sdk));
    row.lastOutcome =
        "SDK " + sdk.id() + (judged.held() ? " is held by the gates." : " passed the gates.");
    if (judged.held()) {
      row.setCandidate(judged);
      events.fire(new ChannelEvent.Held(row.toChannel(), judged));
    } else {
      move(row, sdk, candidate);
    }
  }

  private String follow(ChannelRow row, BuildEnded ended) {
    Build build = ended.build();
    if (build.sdkId() == null) {
      events.fire(new ChannelEvent.BuildFailed(row.toChannel(), build));
      return "failed.";
    }
    if (!build.spec().equals(row.toChannel().spec())) {
      return "was of an earlier spec.";
    }
    Candidate waiting = row.candidate();
    if (Stream.of(row.currentAsOf, waiting == null ? null : waiting.asOf())
        .anyMatch(newer -> newer != null && ended.resolvedAsOf().isBefore(newer))) {
      return "was overtaken.";
    }
    Sdk sdk = catalogue.find(build.sdkId()).orElseThrow();
    Optional<String> objection = admission.objectionTo(row, sdk);
    if (objection.isPresent()) {
      return "gave an SDK that " + objection.get() + ".";
    }
    boolean isSame = sdk.id().equals(row.sdkId);
    if (row.pinned || (waiting != null && waiting.pins())) {
      row.currentAsOf = ended.resolvedAsOf();
      return isSame
          ? "found nothing changed."
          : "gave SDK " + sdk.id() + ", but the channel is pinned.";
    }
    if (isSame) {
      row.currentAsOf = ended.resolvedAsOf();
      row.setCandidate(null);
      return "found nothing changed.";
    }
    return offer(
        row,
        sdk,
        Candidate.of(sdk, "build " + build.id(), build.requester(), ended.resolvedAsOf(), false));
  }

  /** Moves a channel at a person's request. Builds that are under way will not undo the move. */
  private void moveByHand(ChannelRow row, String sdkId, String cause, boolean pins, Caller by) {
    Sdk sdk = admitted(row, sdkId);
    if (sdkId.equals(row.sdkId)) {
      row.pinned |= pins;
      row.setCandidate(null);
      events.fire(new ChannelEvent.Repeated(row.toChannel()));
    } else {
      offer(row, sdk, Candidate.of(sdk, cause, by, clock.instant(), pins));
    }
  }

  private Sdk admitted(ChannelRow row, String sdkId) {
    Sdk sdk =
        catalogue
            .find(sdkId)
            .filter(found -> found.spec().project().equals(row.project))
            .orElseThrow(
                () ->
                    new ConflictException(
                        "The project " + row.project + " has no SDK " + sdkId + "."));
    availability.require(sdkId);
    Optional<String> objection = admission.objectionTo(row, sdk);
    if (objection.isPresent()) {
      throw new ConflictException("SDK " + sdkId + " " + objection.get() + ".");
    }
    return sdk;
  }

  private String offer(ChannelRow row, Sdk sdk, Candidate candidate) {
    if (admission.holdForGates(row, sdk, candidate)) {
      return "has SDK " + sdk.id() + " waiting for the gates.";
    }
    move(row, sdk, candidate);
    return "advanced the channel.";
  }

  private void move(ChannelRow row, Sdk sdk, Candidate how) {
    String previous = row.sdkId;
    row.sdkId = sdk.id();
    row.moves++;
    row.pinned |= how.pins();
    row.currentAsOf = how.asOf();
    row.setCandidate(null);
    CveChanges cves = previous == null ? null : catalogue.cvesBetween(previous, sdk.id());
    MoveRow move = new MoveRow(row, how.cause(), how.by(), clock.instant());
    move.cvesJson = cves == null ? null : Json.MAPPER.valueToTree(cves).toString();
    moves.persist(move);
    audit.record(
        how.by(),
        "channel.moved",
        row.project,
        row.name,
        "to SDK " + sdk.id() + " by " + how.cause());
    events.fire(new ChannelEvent.Moved(row.toChannel(), sdk, previous, how.cause(), cves));
  }

  /**
   * Finds the SDK to roll back to. Each rollback goes further back, and never returns to an SDK
   * that an earlier rollback left.
   */
  private String predecessor(ChannelRow row) {
    String present = sdkOf(row);
    List<MoveRow> history = moves.newestFirst(row.name, Long.MAX_VALUE, MOVES_SEARCHED);
    Deque<String> way = new ArrayDeque<>();
    for (int i = history.size() - 1; i >= 0; i--) {
      MoveRow move = history.get(i);
      while (move.cause.equals(MoveRow.ROLLBACK) && way.contains(move.sdkId)) {
        way.pop();
      }
      way.remove(move.sdkId);
      way.push(move.sdkId);
    }
    return way.stream()
        .filter(id -> !id.equals(present) && availability.isAvailable(id))
        .findFirst()
        .orElseThrow(
            () ->
                new ConflictException(
                    "The channel " + row.name + " has no earlier SDK that is still available."));
  }

  private static String sdkOf(ChannelRow row) {
    return Optional.ofNullable(row.sdkId)
        .orElseThrow(() -> new ConflictException("The channel " + row.name + " has no SDK yet."));
  }
}
