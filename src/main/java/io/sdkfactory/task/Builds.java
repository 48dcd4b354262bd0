package io.sdkfactory.task;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.catalogue.artifact.image.ImageFiles;
import io.sdkfactory.catalogue.reproduction.Original;
import io.sdkfactory.catalogue.reproduction.Originals;
import io.sdkfactory.core.wire.Page;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.engine.spec.SpecRequest;
import io.sdkfactory.platform.access.Audit;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Projects;
import io.sdkfactory.platform.access.Scope;
import io.sdkfactory.platform.database.Conditions;
import io.sdkfactory.platform.database.ConflictException;
import io.sdkfactory.platform.database.Facet;
import io.sdkfactory.platform.database.IdPrefix;
import io.sdkfactory.platform.database.PageRequest;
import io.sdkfactory.platform.settings.Settings;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import lombok.RequiredArgsConstructor;

/** What requesters can do with builds. */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
public class Builds {
  private final BuildRows rows;
  private final RunRows runs;
  private final Groups groups;
  private final Catalogue catalogue;
  private final Audit audit;
  private final Projects projects;
  private final Settings settings;
  private final Event<BuildEnded> endings;
  private final Originals originals;
  private final Artifacts artifacts;
  private final Clock clock;

  /**
   * Queues one build for each spec. A build whose lock names a published SDK is returned finished.
   */
  public List<Build> submit(SpecRequest request, Caller requester) {
    runs.lockQueue();
    String groupId = request.isMatrix() ? groups.create() : null;
    return request.specs().stream()
        .map(
            spec ->
                accept(
                    new BuildRow(spec, request.force(), requester, groupId, clock.instant()),
                    Caches.forRequest(spec)))
        .toList();
  }

  /** Queues a rebuild of an SDK. It shares work with no other build, and ends in a verdict. */
  public Build reproduce(Original original, Caller requester) {
    runs.lockQueue();
    originals.remember(original);
    return acceptAgainst(
        original, new BuildRow(original.specToBuild(), true, requester, null, clock.instant()));
  }

  /**
   * Queues a build that gives a published SDK a container image. If the SDK has an image already,
   * the build is returned finished.
   */
  public Build addImage(Sdk sdk, Caller requester) {
    runs.lockQueue();
    BuildRow row = new BuildRow(sdk.spec(), false, requester, null, clock.instant());
    return accept(row.about(TaskKind.ADD_IMAGE, sdk.id()), Caches.of(row.project));
  }

  /** Queues a build for a channel. A {@link BuildEnded} event announces its end. */
  public Build submitFor(String channel, Spec spec, Caches caches, Caller requester) {
    runs.lockQueue();
    return acceptFor(channel, new BuildRow(spec, false, requester, null, clock.instant()), caches);
  }

  /**
   * Does something brief while no build of a project runs or can start. False if one is running.
   */
  public boolean whileIdle(String project, Runnable action) {
    runs.lockQueue();
    boolean idle = !rows.anyRunningIn(project);
    if (idle) {
      action.run();
    }
    return idle;
  }

  /** Completes a build's id from an {@link IdPrefix}. Only builds in the scope are considered. */
  public String completeId(String given, Scope scope) {
    return complete(given, "r.id", scope);
  }

  /** Completes the id of a matrix request's group, as {@link #completeId} does a build's. */
  public String completeGroupId(String given, Scope scope) {
    return complete(given, "r.groupId", scope);
  }

  private String complete(String given, String column, Scope scope) {
    Conditions visible = new Conditions();
    scope.limit(visible, "r.project");
    return IdPrefix.completed(given, rows.getEntityManager(), "BuildRow", column, visible);
  }

  public Optional<Build> find(String id) {
    return rows.findByIdOptional(id).map(this::toBuild);
  }

  /** Lists the builds of one matrix request. The list is empty if there is no such group. */
  public List<Build> ofGroup(String groupId) {
    return rows.ofGroup(groupId).stream().map(this::toBuild).toList();
  }

  public Page<Build> list(BuildFilter filter, BuildOrder order, PageRequest page) {
    Conditions conditions = filter.toConditions(null);
    if (page.cursor() != null) {
      order.startAfter(
          rows.findByIdOptional(page.cursor())
              .filter(row -> filter.scope().covers(row.project))
              .orElseThrow(page::badCursor),
          conditions);
    }
    int limit = rows.fittingInAPage(conditions, order, page.limit());
    return Page.of(rows.select(conditions, order, limit + 1), limit, row -> row.id)
        .map(this::toBuild);
  }

  /** Counts the matching builds by the values of each of {@link BuildFilter#FIELDS}. */
  public Map<String, List<Facet>> facets(BuildFilter filter) {
    return BuildFilter.FIELDS.stream()
        .collect(
            Collectors.toMap(
                field -> field, field -> rows.countBy(field, filter.toConditions(field))));
  }

  public Build cancel(String id, Caller by) {
    runs.lockQueue();
    BuildRow row = rows.findById(id);
    if (row.finalState == null) {
      audit.record(by, "build.cancelled", row.project, id, "");
    }
    return cancel(row);
  }

  /** Queues the same request as a new build, so that the old one keeps its error and its log. */
  public Build retry(String id, Caller requester) {
    runs.lockQueue();
    BuildRow row = repeat(id, requester);
    if (row.kind != TaskKind.REPRODUCE) {
      return accept(row, Caches.forRequest(row.spec()));
    }
    return acceptAgainst(
        originals
            .withId(row.subject)
            .orElseThrow(
                () -> new ConflictException("The SDK that it was to build again has gone.")),
        row);
  }

  /** Retries a build as {@link #retry} does, but on behalf of a channel. */
  public Build retryFor(String channel, String id, Caches caches, Caller requester) {
    runs.lockQueue();
    return acceptFor(channel, repeat(id, requester), caches);
  }

  private BuildRow repeat(String id, Caller requester) {
    BuildRow earlier = rows.findById(id);
    if (earlier.state() != BuildState.FAILED && earlier.state() != BuildState.CANCELLED) {
      throw wrongState(earlier.state(), "only a failed or cancelled build can be retried");
    }
    BuildRow row =
        new BuildRow(earlier.spec(), earlier.forced, requester, earlier.groupId, clock.instant());
    row.retryOf = id;
    return row.about(earlier.kind, earlier.subject);
  }

  private Build acceptAgainst(Original original, BuildRow row) {
    return accept(
        row.about(TaskKind.REPRODUCE, original.id()), new Caches(row.project, original.caches()));
  }

  private Build acceptFor(String channel, BuildRow row, Caches caches) {
    row.channel = channel;
    Build build = accept(row, caches);
    row.ending().filter(ended -> build.state().isFinal()).ifPresent(endings::fire);
    return build;
  }

  private Build accept(BuildRow row, Caches caches) {
    Spec spec = row.spec();
    projects.requireAllowed(spec);
    Optional<String> published = answerAtOnce(row, spec, caches);
    if (published.isPresent()) {
      row.succeed(published.get(), true, clock.instant());
    } else {
      requireRoom(
          "token", rows.unfinishedOf(row.requestedBy), settings.builds().maxUnfinishedPerToken());
      requireRoom(
          "project", rows.unfinishedIn(row.project), settings.builds().maxUnfinishedPerProject());
      RunRow run =
          runs.queuedFor(row, caches)
              .filter(equal -> row.mayShare())
              .orElseGet(() -> new RunRow(row, caches));
      // Let the run be previewed again, as its SDK may have been published since the last time.
      run.needsWorker = false;
      runs.persist(run);
      row.run = run;
      row.logId = run.id;
    }
    rows.persist(row);
    audit.record(row.requester(), "build.requested", row.project, row.id, "spec " + row.specDigest);
    return toBuild(row);
  }

  private Optional<String> answerAtOnce(BuildRow row, Spec spec, Caches caches) {
    if (row.kind == TaskKind.ADD_IMAGE) {
      return Optional.of(row.subject)
          .filter(id -> artifacts.file(ArtifactKind.IMAGE, id, ImageFiles.MANIFEST).isPresent());
    }
    if (row.forced || spec.lock() == null) {
      return Optional.empty();
    }
    Optional<String> published = catalogue.builtFrom(spec.inputDigest(spec.lock()), caches);
    published.ifPresent(id -> catalogue.recordAnswer(id, spec.digest()));
    return published;
  }

  private static void requireRoom(String holder, long unfinished, int quota) {
    if (unfinished >= quota) {
      throw new QuotaExceededException(holder, unfinished, quota);
    }
  }

  /**
   * Cancels a build. Its run stops only if no other build waits for it, and that last build counts
   * as cancelled once the container is gone.
   */
  private Build cancel(BuildRow row) {
    if (row.state() == BuildState.SUCCEEDED || row.state() == BuildState.FAILED) {
      throw wrongState(row.state(), "a finished build cannot be cancelled");
    }
    if (row.finalState == null) {
      RunRow run = requireNonNull(row.run);
      row.cancelRequested = true;
      if (rows.waitingFor(run).size() > 1) {
        row.finish(BuildState.CANCELLED, clock.instant());
      } else if (run.state == BuildState.QUEUED) {
        run.end(BuildState.CANCELLED);
        row.finish(BuildState.CANCELLED, clock.instant());
      } else {
        run.stopRequested = true;
      }
    }
    return toBuild(row);
  }

  private static ConflictException wrongState(BuildState state, String rule) {
    return new ConflictException("The build's state is " + state + "; " + rule + ".");
  }

  private Build toBuild(BuildRow row) {
    return row.toBuild(
        row.state() == BuildState.QUEUED ? runs.queuePosition(requireNonNull(row.run)) : null);
  }
}
