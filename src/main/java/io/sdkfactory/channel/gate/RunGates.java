package io.sdkfactory.channel.gate;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.artifact.libraries.SdkLibraries;
import io.sdkfactory.channel.Candidate;
import io.sdkfactory.channel.Channel;
import io.sdkfactory.channel.Channels;
import io.sdkfactory.channel.Gates;
import io.sdkfactory.core.root.Image;
import io.sdkfactory.core.root.Snapshot;
import io.sdkfactory.core.root.SymbolDiffs;
import io.sdkfactory.core.wire.GateVerdict;
import io.sdkfactory.core.wire.GateVerdict.GateResult;
import io.sdkfactory.core.wire.SdkDiff;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.Assignments;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.check.SdkTrials;
import io.sdkfactory.engine.sandbox.Mount;
import io.sdkfactory.engine.yocto.CanaryCheckouts;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.platform.signing.Keys;
import io.sdkfactory.platform.signing.SigningKey;
import io.sdkfactory.task.Attempt;
import io.sdkfactory.task.Ending;
import io.sdkfactory.task.Task;
import io.sdkfactory.task.TaskKind;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tries a channel's candidate against each of its gates, and signs the verdict. */
@Singleton
record RunGates(
    Channels channels,
    Catalogue catalogue,
    SdkLibraries libraries,
    DeviceGate deviceGate,
    Assignments assignments,
    SdkTrials trials,
    CanaryCheckouts checkouts,
    Verdicts verdicts,
    Blobs blobs,
    Keys keys,
    Clock clock)
    implements Task {

  @Override
  public TaskKind kind() {
    return TaskKind.RUN_GATES;
  }

  @Override
  public Ending run(Attempt attempt) throws IOException {
    Channel channel = channels.find(attempt.lease().subject()).orElse(null);
    Candidate candidate = channel == null ? null : channel.candidate();
    if (channel == null || candidate == null) {
      return new Ending.Done("judged", "the channel has no candidate any more", run -> true);
    }
    Sdk sdk = catalogue.find(candidate.sdkId()).orElseThrow();
    Sdk present = Optional.ofNullable(channel.sdkId()).flatMap(catalogue::find).orElse(null);
    GateLog log = new GateLog();
    List<GateResult> results = judge(channel, sdk, present, attempt.begin().with(log), log);
    GateVerdict verdict =
        new GateVerdict(
            channel.name(),
            channel.project(),
            sdk.id(),
            sdk.installer().content().digest(),
            channel.sdkId(),
            clock.instant().truncatedTo(ChronoUnit.SECONDS).toString(),
            results);
    SigningKey key = keys.current();
    Map<String, Blob> files = verdicts.store(verdict, log.text(), key);
    return new Ending.Done(
        "judged",
        verdict.objections().size() + " objections to SDK " + sdk.id(),
        run -> {
          verdicts.artifacts().addOrReplace(verdicts.kind(), sdk.id(), files);
          run.leave(verdict);
          return keys.newest().equals(key.fingerprint());
        });
  }

  private List<GateResult> judge(
      Channel channel, Sdk sdk, @Nullable Sdk present, Assignments.Setting setting, GateLog log)
      throws IOException {
    Gates gates = channel.gates();
    Optional<Snapshot> offered = libraries.of(sdk);
    List<GateResult> results = new ArrayList<>();
    List<SdkTrials.Built> built = new ArrayList<>();
    if ((gates.abi() && present != null) || !gates.canaries().isEmpty()) {
      Assignment work = assignments.forUnpacking(sdk.spec(), setting);
      Mount installed = install(work, sdk, "new");
      if (gates.abi() && present != null) {
        results.add(log.of("abi", abi(work, present, offered, installed)));
      }
      for (Gates.Canary canary : gates.canaries()) {
        results.add(canary(work, canary, installed, built, log));
      }
    }
    for (String device : gates.devices()) {
      results.add(
          log.of(
              "device " + device,
              deviceGate.judge(
                  channel.project(), device, offered, gates.canaries().isEmpty() ? null : built)));
    }
    return results;
  }

  private Findings abi(Assignment work, Sdk present, Optional<Snapshot> offered, Mount installed)
      throws IOException {
    Optional<Snapshot> before = libraries.of(present);
    if (before.isEmpty() || offered.isEmpty()) {
      return Findings.objecting(
          "The libraries cannot be compared, as one of the SDKs has no sysroot that can be read.");
    }
    SdkDiff.SymbolChanges changes = SymbolDiffs.between(before.get(), offered.get());
    List<String> gone = new ArrayList<>();
    changes.librariesRemoved().forEach(library -> gone.add(library + " has gone."));
    changes.changed().stream()
        .filter(change -> !change.removed().isEmpty())
        .forEach(
            change ->
                gone.add(
                    change.library()
                        + " no longer has "
                        + String.join(", ", change.removed())
                        + "."));
    Map<String, Image> now = offered.get().linkable();
    List<List<String>> pairs =
        before.get().linkable().entrySet().stream()
            .filter(library -> now.containsKey(library.getKey()))
            .map(
                library ->
                    List.of(
                        library.getValue().path(),
                        requireNonNull(now.get(library.getKey())).path()))
            .toList();
    SdkTrials.TypeChanges types =
        trials.compareTypes(work, install(work, present, "old"), installed, pairs);
    gone.addAll(types.objections());
    return new Findings(gone, types.warnings());
  }

  private GateResult canary(
      Assignment work, Gates.Canary canary, Mount sdk, List<SdkTrials.Built> built, GateLog log)
      throws IOException {
    Assignment own = work.withWorkspace(work.workspace().nested("canary"));
    String name = "canary " + canary.url();
    try {
      name += " at " + checkouts.checkOut(own, canary.url(), canary.ref());
      built.add(trials.runCanary(work, own.workspace(), sdk, canary.run()));
      return log.of(name, new Findings(List.of(), List.of()));
    } catch (BuildFailure failure) {
      return log.of(name, Findings.objecting(String.valueOf(failure.getMessage())));
    }
  }

  private Mount install(Assignment work, Sdk sdk, String name) throws IOException {
    Path installer = work.workspace().product().resolve(name + ".sh");
    blobs.copy(sdk.installer().content(), installer);
    return trials.install(work.withSpec(sdk.spec()), installer, "/opt/" + name + "-sdk");
  }
}
