package io.sdkfactory.channel;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.catalogue.Availability;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.platform.access.Audit;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.database.ConflictException;
import io.sdkfactory.task.Build;
import io.sdkfactory.task.BuildEnded;
import io.sdkfactory.task.Builds;
import io.sdkfactory.task.TaskEnded;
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
import org.jspecify.annotations.Nullable;

/** Every way in which a channel gets another SDK. {@link Admission} has to let it in. */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
public class ChannelMoves {
  private static final int MOVES_SEARCHED = 1000;

  private final ChannelRows rows;
  private final MoveRows moves;
  private final Catalogue catalogue;
  private final Availability availability;
  private final Audit audit;
  private final Admission admission;
  private final Builds builds;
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
    moveByHand(row, offered, "promotion from " + from, by);
    return row.toChannel();
  }

  /** Pins a channel at an SDK, or at its present SDK if none is given. */
  public Channel pin(String name, @Nullable String sdkId, Caller by) {
    ChannelRow row = rows.forChange(name);
    row.pinned = true;
    moveByHand(row, sdkId == null ? sdkOf(row) : sdkId, "pin", by);
    audit.record(by, "channel.pinned", row.project, name, sdkOf(row));
    return row.toChannel();
  }

  public Channel unpin(String name, Caller by) {
    ChannelRow row = rows.forChange(name);
    row.pinned = false;
    audit.record(by, "channel.unpinned", row.project, name, "");
    return row.toChannel();
  }

  /**
   * Moves a channel back to its previous SDK, and pins it. Without the pin, the next trigger would
   * bring the unwanted SDK straight back.
   */
  public Channel rollBack(String name, Caller by) {
    ChannelRow row = rows.forChange(name);
    row.pinned = true;
    moveByHand(row, predecessor(row), MoveRow.ROLLBACK, by);
    return row.toChannel();
  }

  void onBuildEnded(@Observes BuildEnded ended) {
    rows.living(ended.channel())
        .ifPresent(
            row -> row.lastOutcome = "Build " + ended.build().id() + " " + follow(row, ended));
  }

  void onTaskEnded(@Observes TaskEnded ended) {
    for (ChannelRow row : rows.list("candidateBuildId is not null")) {
      Build build = builds.find(requireNonNull(row.candidateBuildId)).orElseThrow();
      row.candidateBuildId = null;
      onBuildEnded(new BuildEnded(row.name, build, requireNonNull(row.candidateAsOf)));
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
    if (Stream.of(row.currentAsOf, row.candidateAsOf)
        .anyMatch(newer -> newer != null && ended.resolvedAsOf().isBefore(newer))) {
      return "was overtaken.";
    }
    Sdk sdk = catalogue.find(build.sdkId()).orElseThrow();
    Gate.Objection objection = admission.objectionTo(row.toChannel(), sdk).orElse(null);
    if (objection != null) {
      if (objection.mayPass()) {
        row.candidateBuildId = build.id();
        row.candidateAsOf = ended.resolvedAsOf();
      }
      return "gave an SDK that " + objection.reason() + ".";
    }
    row.currentAsOf = ended.resolvedAsOf();
    if (sdk.id().equals(row.sdkId)) {
      return "found nothing changed.";
    }
    if (row.pinned) {
      return "gave SDK " + sdk.id() + ", but the channel is pinned.";
    }
    move(row, sdk, "build " + build.id(), build.requester());
    return "advanced the channel.";
  }

  /** Moves a channel at a person's request. Builds that are under way will not undo the move. */
  private void moveByHand(ChannelRow row, String sdkId, String cause, Caller by) {
    Sdk sdk =
        catalogue
            .find(sdkId)
            .filter(found -> found.spec().project().equals(row.project))
            .orElseThrow(
                () ->
                    new ConflictException(
                        "The project " + row.project + " has no SDK " + sdkId + "."));
    availability.require(sdkId);
    Gate.Objection objection = admission.objectionTo(row.toChannel(), sdk).orElse(null);
    if (objection != null) {
      throw new ConflictException("SDK " + sdkId + " " + objection.reason() + ".");
    }
    if (sdkId.equals(row.sdkId)) {
      events.fire(new ChannelEvent.Repeated(row.toChannel()));
    } else {
      row.currentAsOf = clock.instant();
      move(row, sdk, cause, by);
    }
  }

  private void move(ChannelRow row, Sdk sdk, String cause, Caller by) {
    String previous = row.sdkId;
    row.sdkId = sdk.id();
    row.moves++;
    moves.persist(new MoveRow(row, cause, by, clock.instant()));
    audit.record(by, "channel.moved", row.project, row.name, "to SDK " + sdk.id() + " by " + cause);
    events.fire(new ChannelEvent.Moved(row.toChannel(), sdk, previous, cause));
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
