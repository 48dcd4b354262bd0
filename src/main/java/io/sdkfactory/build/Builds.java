package io.sdkfactory.build;

import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.spec.Spec;
import io.sdkfactory.spec.SpecRequest;
import io.sdkfactory.store.Conditions;
import io.sdkfactory.store.Digest;
import io.sdkfactory.store.Page;
import io.sdkfactory.store.PageRequest;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What requesters can do with builds. */
@ApplicationScoped
@Transactional
public class Builds {
  private final BuildRows rows;
  private final Catalogue catalogue;

  Builds(BuildRows rows, Catalogue catalogue) {
    this.rows = rows;
    this.catalogue = catalogue;
  }

  /** Queues a build. One whose lock names a published SDK exactly has finished on return. */
  public Build submit(SpecRequest request, String requester) {
    Spec spec = request.spec();
    BuildRow row = new BuildRow(spec, request.force(), requester);
    if (!request.force() && spec.lock() != null) {
      catalogue
          .builtFrom(spec.inputDigest(spec.lock()))
          .ifPresent(
              sdkId -> {
                catalogue.recordAnswer(sdkId, spec.digest());
                row.succeed(sdkId, true);
              });
    }
    rows.persist(row);
    return toBuild(row);
  }

  public Optional<Build> find(String id) {
    return rows.findByIdOptional(id).map(this::toBuild);
  }

  public Page<Build> list(
      @Nullable BuildState state,
      @Nullable String project,
      @Nullable Digest specDigest,
      PageRequest page) {
    Conditions conditions = new Conditions();
    conditions.add("b.state = ?", state);
    conditions.add("b.project = ?", project);
    conditions.add("b.specDigest = ?", specDigest == null ? null : specDigest.hex());
    if (page.cursor() != null) {
      BuildRow last = rows.findByIdOptional(page.cursor()).orElseThrow(page::badCursor);
      conditions.addAfter("b.createdAt", last.createdAt, "b.id", last.id, true);
    }
    return Page.of(rows.newestFirst(conditions, page.limit() + 1), page.limit(), row -> row.id)
        .map(this::toBuild);
  }

  /** A running build becomes cancelled only once its worker has removed its container. */
  public Optional<Build> cancel(String id) {
    return rows.lock(id)
        .map(
            row -> {
              if (row.state == BuildState.SUCCEEDED || row.state == BuildState.FAILED) {
                throw new WrongStateException(row.state, "a finished build cannot be cancelled");
              }
              row.cancelRequested = true;
              if (row.state == BuildState.QUEUED) {
                row.finish(BuildState.CANCELLED);
              }
              return toBuild(row);
            });
  }

  /** Queues the same request as a new build, so that the old one keeps its error and its log. */
  public Optional<Build> retry(String id, String requester) {
    return rows.findByIdOptional(id)
        .map(
            earlier -> {
              if (earlier.state != BuildState.FAILED && earlier.state != BuildState.CANCELLED) {
                throw new WrongStateException(
                    earlier.state, "only a failed or cancelled build can be retried");
              }
              BuildRow row = new BuildRow(earlier.spec(), earlier.forced, requester);
              row.retryOf = id;
              rows.persist(row);
              return toBuild(row);
            });
  }

  private Build toBuild(BuildRow row) {
    return row.toBuild(row.state == BuildState.QUEUED ? rows.queuePosition(row) : null);
  }
}
