package io.sdkfactory.channel;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.catalogue.Availability;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.core.wire.GateVerdict;
import io.sdkfactory.engine.check.TestReport;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.platform.access.Projects;
import io.sdkfactory.platform.signing.Keys;
import io.sdkfactory.task.BuildError;
import io.sdkfactory.task.QuickTasks;
import io.sdkfactory.task.TaskKind;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The one place that decides whether a channel may move to an SDK. */
@Singleton
record Admission(Keys keys, Projects projects, Availability availability, QuickTasks tasks) {

  /** Returns what rules an SDK out whatever the gates say. It completes "The SDK ...". */
  Optional<String> objectionTo(ChannelRow channel, Sdk sdk) {
    List<String> waived = sdk.tests().waived();
    if (sdk.tests().status() != TestReport.Status.PASSED) {
      return Optional.of("has not been tested: " + sdk.tests().reason());
    }
    if (!waived.isEmpty() && projects.named(channel.project).forbidWaivers()) {
      return Optional.of(
          "failed " + String.join(" and ", waived) + ", and the project forbids waivers");
    }
    // A channel can still be pinned at the SDK that it has, whatever has become of that one's key.
    if (sdk.id().equals(channel.sdkId)) {
      return Optional.empty();
    }
    if (!availability.isAvailable(sdk.id())) {
      return Optional.of("has been withdrawn or has expired");
    }
    String key = sdk.keyFingerprint();
    return keys.isRevoked(key)
        ? Optional.of("has a key that has been revoked. Run 'keys resign " + key + "' first")
        : Optional.empty();
  }

  /** Has the gates judge an SDK, in place of any earlier candidate. False if there are none. */
  boolean holdForGates(ChannelRow channel, Sdk sdk, Candidate candidate) {
    if (channel.gates().equals(Gates.NONE)) {
      return false;
    }
    Candidate waiting = channel.candidate();
    channel.setCandidate(candidate);
    // Triggers that come faster than the gates run must not start them again and again.
    if (waiting == null || waiting.held() || !waiting.sdkId().equals(sdk.id())) {
      tasks.ask(TaskKind.RUN_GATES, channel.name, sdk.spec());
    }
    return true;
  }

  /** Returns what stands against a candidate whose gates have run. */
  List<String> verdictOn(ChannelRow channel, Sdk sdk) {
    QuickTasks.Status run = tasks.statusOf(TaskKind.RUN_GATES, channel.name).orElseThrow();
    BuildError error = run.error();
    List<String> ofGates =
        error != null
            ? List.of("The gates could not be run: " + error.message() + ". " + error.hint())
            : CanonicalJson.read(requireNonNull(run.result()), GateVerdict.class).objections();
    return Stream.concat(
            objectionTo(channel, sdk).map(reason -> "The SDK " + reason).stream(), ofGates.stream())
        .toList();
  }
}
