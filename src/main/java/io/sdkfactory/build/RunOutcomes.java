package io.sdkfactory.build;

import io.sdkfactory.access.Audit;
import io.sdkfactory.attachment.Attachments;
import io.sdkfactory.catalogue.Availability;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.image.ImageFiles;
import io.sdkfactory.reproduction.Comparer;
import io.sdkfactory.reproduction.Reproductions;
import io.sdkfactory.signing.Keys;
import io.sdkfactory.store.Digest;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import java.time.Duration;
import java.util.List;

/**
 * Records what the end of an attempt means for its run and for the builds that wait for it. {@link
 * BuildQueue} calls this within its transaction, once it has checked the lease.
 */
@ApplicationScoped
class RunOutcomes {
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(5);

  private final BuildRows builds;
  private final Catalogue catalogue;
  private final Availability availability;
  private final Keys keys;
  private final Reproductions reproductions;
  private final Attachments attachments;
  private final Audit audit;
  private final Event<BuildEnded> endings;

  RunOutcomes(
      BuildRows builds,
      Catalogue catalogue,
      Availability availability,
      Keys keys,
      Reproductions reproductions,
      Attachments attachments,
      Audit audit,
      Event<BuildEnded> endings) {
    this.builds = builds;
    this.catalogue = catalogue;
    this.availability = availability;
    this.keys = keys;
    this.reproductions = reproductions;
    this.attachments = attachments;
    this.audit = audit;
    this.endings = endings;
  }

  /** Gives a newly published SDK to the builds that wait for its run. */
  void published(RunRow run, Sdk sdk) {
    List<BuildRow> waiting = builds.waitingFor(run);
    succeed(run, waiting, sdk);
    BuildRow cause =
        waiting.stream().filter(build -> build.sdkId != null).findFirst().orElse(waiting.get(0));
    cause.reused = false;
    audit.record(
        cause.requester(), "sdk.published", cause.project, sdk.id(), "by build " + cause.id);
    announce(waiting);
  }

  /**
   * Applies an ending to a run and its builds. The run is queued again if its key was revoked, or
   * the SDK that it found was removed, in the meantime.
   */
  void apply(RunRow run, Ending ending) {
    List<BuildRow> waiting = builds.waitingFor(run);
    if (run.stopRequested) {
      waiting.forEach(build -> build.finish(BuildState.CANCELLED));
      run.end(BuildState.CANCELLED);
    } else if (ending instanceof Ending.Reused reused && availability.isAvailable(reused.sdkId())) {
      succeed(run, waiting, catalogue.find(reused.sdkId()).orElseThrow());
      announce(waiting);
    } else if (ending instanceof Ending.Reproduced done
        && !keys.isRevoked(done.result().verified().key().hex())) {
      attach(run, waiting, done.result());
    } else if (ending instanceof Ending.Imaged done
        && !keys.isRevoked(done.keyFingerprint())
        && availability.isAvailable(done.sdkId())) {
      attach(run, waiting, done);
    } else if (ending instanceof Ending.Failed failed) {
      waiting.forEach(build -> build.fail(failed.error()));
      run.end(BuildState.FAILED);
      announce(waiting);
    } else if (ending instanceof Ending.NeedsWorker) {
      run.waitForWorker();
    } else if (ending instanceof Ending.Postponed) {
      run.release(
          Duration.ofSeconds(
              Math.min(LONGEST_PAUSE.toSeconds(), 2L << (run.attempt - run.previews))));
    } else if (ending instanceof Ending.Stopped && run.isUnderWay()) {
      run.release(Duration.ZERO);
    } else {
      if (ending instanceof Ending.Faulted) {
        run.countFault();
      }
      run.requeue();
    }
  }

  /** Gives the SDK to each waiting build, but fails a build whose pins the SDK does not meet. */
  private void succeed(RunRow run, List<BuildRow> waiting, Sdk sdk) {
    for (BuildRow build : waiting) {
      try {
        PinChecks.requireMet(build.spec().pins(), sdk.lock());
        catalogue.recordAnswer(sdk.id(), new Digest(build.specDigest));
        build.succeed(sdk.id(), true);
      } catch (BuildFailure unmet) {
        build.fail(BuildError.of(unmet));
      }
    }
    run.end(BuildState.SUCCEEDED);
  }

  private void attach(RunRow run, List<BuildRow> waiting, Comparer.Result result) {
    reproductions.record(run.id, result);
    for (BuildRow build : waiting) {
      build.verdict = result.verdict();
      build.finish(BuildState.SUCCEEDED);
      audit.record(
          build.requester(),
          "sdk.reproduced",
          run.project,
          result.originalId(),
          result.verdict() + ", by build " + build.id);
    }
    run.end(BuildState.SUCCEEDED);
  }

  /**
   * Attaches an image to its SDK. An SDK keeps its first image, whose digest users may have locked.
   */
  private void attach(RunRow run, List<BuildRow> waiting, Ending.Imaged image) {
    if (attachments.named(image.sdkId(), ImageFiles.MANIFEST).isEmpty()) {
      attachments.add(image.sdkId(), image.attachments());
      audit.record(
          waiting.get(0).requester(),
          "sdk.image-added",
          run.project,
          image.sdkId(),
          "by build " + run.id);
    }
    waiting.forEach(build -> build.succeed(image.sdkId(), true));
    run.end(BuildState.SUCCEEDED);
  }

  private void announce(List<BuildRow> ended) {
    ended.forEach(build -> build.ending().ifPresent(endings::fire));
  }
}
