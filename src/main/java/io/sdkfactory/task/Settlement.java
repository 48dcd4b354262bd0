package io.sdkfactory.task;

import io.sdkfactory.catalogue.Availability;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.verify.Verdict;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.platform.access.Audit;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** A run whose attempt is ending, with the builds that wait for it. It lasts one transaction. */
public final class Settlement {
  private final Books books;
  private final RunRow run;
  private final List<BuildRow> waiting;
  private final Instant now;

  Settlement(Books books, RunRow run) {
    this.books = books;
    this.run = run;
    this.now = books.clock().instant();
    this.waiting = books.builds().waitingFor(run);
  }

  /** Where an ending is recorded and announced. */
  @Singleton
  record Books(
      BuildRows builds,
      Catalogue catalogue,
      Availability availability,
      Audit audit,
      Clock clock,
      Event<BuildEnded> buildEndings,
      Event<TaskEnded> taskEndings) {}

  /** Keeps a quick task's result for {@link QuickTasks#statusOf}. */
  public void leave(Object result) {
    run.outcomeJson = CanonicalJson.write(result);
  }

  /** Answers the waiting builds with an SDK that was published before. */
  public void answerWith(String sdkId) {
    waiting.forEach(build -> build.succeed(sdkId, true, now));
  }

  public void answerWith(Verdict verdict) {
    for (BuildRow build : waiting) {
      build.verdict = verdict;
      build.finish(BuildState.SUCCEEDED, now);
    }
  }

  /** Records what the task did to an SDK, in the name of its first requester. */
  public void audit(String action, String sdkId, String detail) {
    audit(waiting.get(0), action, sdkId, detail);
  }

  RunRow row() {
    return run;
  }

  /** An accepted cancel wins over any ending. */
  void apply(Ending ending) {
    if (run.stopRequested) {
      waiting.forEach(build -> build.finish(BuildState.CANCELLED, now));
      run.end(BuildState.CANCELLED);
    } else {
      ending.settle(this);
    }
  }

  void published(Sdk sdk) {
    offer(sdk);
    BuildRow cause =
        waiting.stream().filter(build -> build.sdkId != null).findFirst().orElse(waiting.get(0));
    cause.reused = false;
    audit(cause, "sdk.published", sdk.id(), "");
    succeed();
  }

  /** The SDK may have been withdrawn since it was found. */
  void reuse(String sdkId) {
    if (books.availability().isAvailable(sdkId)) {
      offer(books.catalogue().find(sdkId).orElseThrow());
      succeed();
    } else {
      startAgain();
    }
  }

  void succeed() {
    end(BuildState.SUCCEEDED);
  }

  void fail(BuildError error) {
    leave(error);
    waiting.forEach(build -> build.fail(error, now));
    end(BuildState.FAILED);
  }

  void startAgain() {
    run.requeue();
  }

  /** Gives up the lease but keeps the work so far, for whoever claims the run after the pause. */
  void release(Duration pause) {
    run.released = true;
    run.leaseExpiresAt = now.plus(pause);
  }

  /** Gives the SDK to each waiting build, but fails a build whose pins the SDK does not meet. */
  private void offer(Sdk sdk) {
    for (BuildRow build : waiting) {
      try {
        PinChecks.requireMet(build.spec().pins(), sdk.lock());
        books.catalogue().recordAnswer(sdk.id(), new Digest(build.specDigest));
        build.succeed(sdk.id(), true, now);
      } catch (BuildFailure unmet) {
        build.fail(BuildError.of(unmet), now);
      }
    }
  }

  private void audit(BuildRow cause, String action, String sdkId, String detail) {
    books
        .audit()
        .record(cause.requester(), action, run.project, sdkId, detail + "by build " + cause.id);
  }

  private void end(BuildState state) {
    run.end(state);
    waiting.forEach(build -> build.ending().ifPresent(books.buildEndings()::fire));
    if (run.kind.isQuick()) {
      books.taskEndings().fire(new TaskEnded(run.kind, run.subject));
    }
  }
}
