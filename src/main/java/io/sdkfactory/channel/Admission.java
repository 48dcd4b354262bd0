package io.sdkfactory.channel;

import io.sdkfactory.catalogue.Availability;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.channel.Gate.Objection;
import io.sdkfactory.engine.check.TestReport;
import io.sdkfactory.platform.access.Projects;
import io.sdkfactory.platform.signing.Keys;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The one place that decides whether a channel may move to an SDK. */
@Singleton
record Admission(
    Keys keys, Projects projects, Availability availability, @Any Instance<Gate> gates) {
  /** Returns the weightiest objection. No gate is asked about an SDK that fails the fixed rules. */
  Optional<Objection> objectionTo(Channel channel, Sdk sdk) {
    List<String> waived = sdk.tests().waived();
    if (sdk.tests().status() != TestReport.Status.PASSED) {
      return refusal("has not been tested: " + sdk.tests().reason());
    }
    if (!waived.isEmpty() && projects.named(channel.project()).forbidWaivers()) {
      return refusal(
          "failed " + String.join(" and ", waived) + ", and the project forbids waivers");
    }
    // A channel can still be pinned at the SDK that it has, whatever has become of that one's key.
    if (sdk.id().equals(channel.sdkId())) {
      return Optional.empty();
    }
    if (!availability.isAvailable(sdk.id())) {
      return refusal("has been withdrawn or has expired");
    }
    String key = sdk.keyFingerprint();
    if (keys.isRevoked(key)) {
      return refusal("has a key that has been revoked. Run 'keys resign " + key + "' first");
    }
    return gates.stream()
        .flatMap(gate -> gate.judge(channel, sdk).stream())
        .min(Comparator.comparing(Objection::mayPass));
  }

  private static Optional<Objection> refusal(String reason) {
    return Optional.of(new Objection(reason, false));
  }
}
