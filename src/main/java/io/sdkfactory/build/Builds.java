package io.sdkfactory.build;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.settings.Settings;
import io.sdkfactory.spec.Spec;
import io.sdkfactory.spec.SpecRequest;
import io.sdkfactory.store.Conditions;
import io.sdkfactory.store.Digest;
import io.sdkfactory.store.Page;
import io.sdkfactory.store.PageRequest;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What requesters can do with builds. */
@ApplicationScoped
@Transactional
public class Builds {
  private final BuildRows rows;
  private final RunRows runs;
  private final Groups groups;
  private final Catalogue catalogue;
  private final int quota;

  Builds(BuildRows rows, RunRows runs, Groups groups, Catalogue catalogue, Settings settings) {
    this.quota = settings.builds().maxUnfinishedPerToken();
    this.rows = rows;
    this.runs = runs;
    this.groups = groups;
    this.catalogue = catalogue;
  }

  /** One build for each spec. One whose lock names a published SDK has finished on return. */
  public List<Build> submit(SpecRequest request, String requester) {
    runs.lockQueue();
    String groupId = request.isMatrix() ? groups.create() : null;
    return request.specs().stream()
        .map(spec -> accept(new BuildRow(spec, request.force(), requester, groupId)))
        .toList();
  }

  public Optional<Build> find(String id) {
    return rows.findByIdOptional(id).map(this::toBuild);
  }

  /** Empty if there is no such group. */
  public List<Build> ofGroup(String groupId) {
    return rows.ofGroup(groupId).stream().map(this::toBuild).toList();
  }

  public Page<Build> list(
      @Nullable BuildState state,
      @Nullable String project,
      @Nullable Digest specDigest,
      PageRequest page) {
    Conditions conditions = new Conditions();
    conditions.add("coalesce(b.finalState, r.state) = ?", state);
    conditions.add("b.project = ?", project);
    conditions.add("b.specDigest = ?", specDigest == null ? null : specDigest.hex());
    if (page.cursor() != null) {
      BuildRow last = rows.findByIdOptional(page.cursor()).orElseThrow(page::badCursor);
      conditions.addAfter("b.createdAt", last.createdAt, "b.id", last.id, true);
    }
    return Page.of(rows.newestFirst(conditions, page.limit() + 1), page.limit(), row -> row.id)
        .map(this::toBuild);
  }

  public Optional<Build> cancel(String id) {
    runs.lockQueue();
    return rows.findByIdOptional(id).map(this::cancel);
  }

  /** Queues the same request as a new build, so that the old one keeps its error and its log. */
  public Optional<Build> retry(String id, String requester) {
    runs.lockQueue();
    return rows.findByIdOptional(id)
        .map(
            earlier -> {
              if (earlier.state() != BuildState.FAILED && earlier.state() != BuildState.CANCELLED) {
                throw new WrongStateException(
                    earlier.state(), "only a failed or cancelled build can be retried");
              }
              BuildRow row =
                  new BuildRow(earlier.spec(), earlier.forced, requester, earlier.groupId);
              row.retryOf = id;
              return accept(row);
            });
  }

  private Build accept(BuildRow row) {
    Spec spec = row.spec();
    Optional<String> published =
        row.forced || spec.lock() == null
            ? Optional.empty()
            : catalogue.builtFrom(spec.inputDigest(spec.lock()));
    if (published.isPresent()) {
      catalogue.recordAnswer(published.get(), spec.digest());
      row.succeed(published.get(), true);
    } else {
      long unfinished = rows.unfinishedOf(row.requestedBy);
      if (unfinished >= quota) {
        throw new QuotaExceededException(unfinished, quota);
      }
      RunRow run =
          runs.queuedFor(row).filter(equal -> row.groupId == null).orElseGet(() -> new RunRow(row));
      runs.persist(run);
      row.run = run;
      row.logId = run.id;
    }
    rows.persist(row);
    return toBuild(row);
  }

  /** The run stops only with its last build, which is cancelled once the container is gone. */
  private Build cancel(BuildRow row) {
    if (row.state() == BuildState.SUCCEEDED || row.state() == BuildState.FAILED) {
      throw new WrongStateException(row.state(), "a finished build cannot be cancelled");
    }
    if (row.finalState == null) {
      RunRow run = requireNonNull(row.run);
      row.cancelRequested = true;
      if (rows.waitingFor(run).size() > 1) {
        row.finish(BuildState.CANCELLED);
      } else if (run.state == BuildState.QUEUED) {
        run.end(BuildState.CANCELLED);
        row.finish(BuildState.CANCELLED);
      } else {
        run.stopRequested = true;
      }
    }
    return toBuild(row);
  }

  private Build toBuild(BuildRow row) {
    return row.toBuild(
        row.state() == BuildState.QUEUED ? runs.queuePosition(requireNonNull(row.run)) : null);
  }
}
