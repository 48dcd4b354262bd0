package io.sdkfactory.build;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.SdkPackage;
import io.sdkfactory.reproduction.Comparer;
import io.sdkfactory.store.Blob;
import java.util.List;
import java.util.Map;

/** How an attempt ended. */
sealed interface Ending {

  /** Describes the ending for the build's log. */
  String describe();

  /** The files are stored and signed, and wait to be published. */
  record Built(
      Sdk sdk, List<SdkPackage> packages, Map<String, Blob> sstate, Map<String, Blob> attachments)
      implements Ending {
    Built(Sdk sdk, List<SdkPackage> packages, Map<String, Blob> sstate) {
      this(sdk, packages, sstate, Map.of());
    }

    @Override
    public String describe() {
      return "signed SDK " + sdk.id();
    }
  }

  /** A published SDK has got a container image, which waits to be attached to it. */
  record Imaged(String sdkId, Map<String, Blob> attachments, String keyFingerprint)
      implements Ending {
    @Override
    public String describe() {
      return "signed a container image of SDK " + sdkId;
    }
  }

  /** An SDK has been built again, and the verdict waits to be attached to it. */
  record Reproduced(Comparer.Result result) implements Ending {
    @Override
    public String describe() {
      return "signed the verdict '" + result.verdict() + "'";
    }
  }

  /** An SDK with the same inputs exists. */
  record Reused(String sdkId) implements Ending {
    @Override
    public String describe() {
      return "nothing has changed since SDK " + sdkId;
    }
  }

  /** The run's builds have joined another run that is making the same SDK. */
  record Joined(String runId) implements Ending {
    @Override
    public String describe() {
      return "waiting for build " + runId + ", which is making the same SDK; see its log";
    }
  }

  /** A preview has found something to build, so the run goes back to its place in the queue. */
  record NeedsWorker() implements Ending {
    @Override
    public String describe() {
      return "there is no such SDK yet; waiting for a worker";
    }
  }

  /** The build has failed, and trying again without a change would not help. */
  record Failed(BuildError error) implements Ending {
    @Override
    public String describe() {
      return "failed (" + error.code() + "): " + error.message();
    }
  }

  /** The infrastructure failed the attempt, and another attempt may succeed. */
  record Faulted(String reason) implements Ending {
    @Override
    public String describe() {
      return "will be tried again: " + reason;
    }
  }

  /** The store or the database is away. What has been built is kept for the next attempt. */
  record Postponed(String reason) implements Ending {
    @Override
    public String describe() {
      return "will carry on later: " + reason;
    }
  }

  /** The attempt was stopped, either by a cancel or to be taken up again later. */
  record Stopped() implements Ending {
    @Override
    public String describe() {
      return "stopped";
    }
  }
}
