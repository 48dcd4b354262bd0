package io.sdkfactory.task;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.core.wire.SdkPackage;
import io.sdkfactory.platform.blobs.Blob;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** How an attempt ended, and what follows from that for its run. */
public sealed interface Ending {
  /** Describes the ending for the log. */
  String describe();

  /** Applies the ending, in the transaction that has checked the lease. */
  void settle(Settlement run);

  /** The files are stored and signed, and wait to be published. */
  record Built(Sdk sdk, List<SdkPackage> packages, Map<ArtifactKind, Map<String, Blob>> artifacts)
      implements Ending {
    @Override
    public String describe() {
      return "signed SDK " + sdk.id();
    }

    /** The queue publishes before it takes its lock, and comes here only if the key is revoked. */
    @Override
    public void settle(Settlement run) {
      run.startAgain();
    }
  }

  /**
   * Any other task has done its work.
   *
   * @param word names the ending in the metrics
   * @param record writes down the result, or returns false if that is out of date by now
   */
  record Done(String word, String describe, Predicate<Settlement> record) implements Ending {
    @Override
    public void settle(Settlement run) {
      if (record.test(run)) {
        run.succeed();
      } else {
        run.startAgain();
      }
    }
  }

  /** An SDK with the same inputs exists. */
  record Reused(String sdkId) implements Ending {
    @Override
    public String describe() {
      return "nothing has changed since SDK " + sdkId;
    }

    @Override
    public void settle(Settlement run) {
      run.reuse(sdkId);
    }
  }

  /** The run's builds have joined another run that is making the same SDK. */
  record Joined(String runId) implements Ending {
    @Override
    public String describe() {
      return "waiting for build " + runId + ", which is making the same SDK; see its log";
    }

    /** Such a run is stopping, unless its builds have come back to it meanwhile. */
    @Override
    public void settle(Settlement run) {
      run.startAgain();
    }
  }

  /** A preview or a quick lane has found a long build, which waits for its turn in the queue. */
  record NeedsWorker() implements Ending {
    @Override
    public String describe() {
      return "there is no such SDK yet; waiting for a worker";
    }

    @Override
    public void settle(Settlement run) {
      run.row().waitForWorker();
    }
  }

  /** The task has failed, and trying again without a change would not help. */
  record Failed(BuildError error) implements Ending {
    @Override
    public String describe() {
      return "failed (" + error.code() + "): " + error.message();
    }

    @Override
    public void settle(Settlement run) {
      run.fail(error);
    }
  }

  /** The infrastructure failed the attempt, and another attempt may succeed. */
  record Faulted(String reason) implements Ending {
    @Override
    public String describe() {
      return "will be tried again: " + reason;
    }

    @Override
    public void settle(Settlement run) {
      run.row().countFault();
      run.startAgain();
    }
  }

  /** Something that it needs is away. What has been built is kept for the next attempt. */
  record Postponed(String reason, Duration pause) implements Ending {
    @Override
    public String describe() {
      return "will carry on later: " + reason;
    }

    @Override
    public void settle(Settlement run) {
      run.release(pause);
    }
  }

  /** The attempt was stopped, either by a cancel or to be taken up again later. */
  record Stopped() implements Ending {
    @Override
    public String describe() {
      return "stopped";
    }

    @Override
    public void settle(Settlement run) {
      if (run.row().isUnderWay()) {
        run.release(Duration.ZERO);
      } else {
        run.startAgain();
      }
    }
  }
}
