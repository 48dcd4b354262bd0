package io.sdkfactory.task;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.Progress;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.task.log.BuildLogs;
import io.sdkfactory.task.log.LogWriter;
import io.sdkfactory.testing.Shelf;
import io.sdkfactory.testing.Specs;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Works the queue by hand, with made-up SDKs, for tests of what follows from a build's end. */
@Singleton
public class FakeWorker {
  static final BuildQueue.Worker FRESH =
      new BuildQueue.Worker(TaskKind.OF_BUILDS, Set.of(), workspace -> false, true);

  @Inject BuildQueue queue;
  @Inject RunRows runs;
  @Inject Shelf shelf;
  @Inject BuildLogs logs;

  @Inject Workers workers;
  @Inject QuickTasks tasks;

  public void answer(TaskKind kind, Object result) {
    Lease lease =
        queue
            .claim(new BuildQueue.Worker(Set.of(kind), Set.of(), workspace -> false, true))
            .orElseThrow();
    queue.finish(
        lease,
        new Ending.Done(
            "answered",
            "",
            run -> {
              run.leave(result);
              return true;
            }));
  }

  /** Does the newest task of a quick kind, with the real steps. */
  public void runQuick(TaskKind kind) {
    // No test has a sandbox here, and the queue tries again after such a fault.
    for (int i = 0; i < Lease.MAX_FAULTS; i++) {
      workers.takeQuick(kind);
    }
  }

  public void chunk(Sdk sdk) {
    run(TaskKind.CUT_CHUNKS, sdk);
  }

  public void run(TaskKind kind, Sdk sdk) {
    tasks.ask(kind, sdk.id(), sdk.spec());
    workers.takeQuick(kind);
  }

  public void emptyTheQueue() {
    QuarkusTransaction.requiringNew()
        .run(() -> runs.update("state = ?1, leaseExpiresAt = null", BuildState.CANCELLED));
  }

  /** Each line as a segment of its own, where logs are shared. */
  public void log(String id, String... lines) throws IOException {
    for (String line : lines) {
      try (LogWriter log = logs.append(id)) {
        log.write(line);
      }
    }
  }

  static String pinAt(int commit) {
    return "lock: {repositories: {poky: {commit: '%040d'}}}".formatted(commit);
  }

  static Lock lockAt(int commit) {
    return Specs.of("{distro: poky, " + pinAt(commit) + "}").lock();
  }

  /** As if its worker had died some time ago. */
  void loseLease(Lease lease) {
    QuarkusTransaction.requiringNew()
        .run(
            () ->
                runs.update(
                    "leaseExpiresAt = ?1 where id = ?2 and attempt = ?3 and leaseExpiresAt is not null",
                    Instant.EPOCH,
                    lease.runId(),
                    lease.attempt()));
  }

  /** Takes the next run, and finds its one repository at a commit. */
  public Work resolve(int commit) {
    Lease lease = queue.claim(FRESH).orElseThrow();
    Lock lock = lockAt(commit);
    return new Work(lease, lock, queue.resolved(lease, lock));
  }

  Ending.Built built(Lease lease, Lock lock, boolean tested) throws IOException {
    Sdk made = shelf.make(lease.spec(), tested);
    Sdk sdk = made.with().buildId(lease.runId()).lock(lock).caches(lease.caches().tier()).build();
    return new Ending.Built(sdk, List.of(), Map.of());
  }

  public final class Work {
    private final Lease lease;
    private final Lock lock;
    private final Optional<Ending> early;

    private Work(Lease lease, Lock lock, Optional<Ending> early) {
      this.lease = lease;
      this.lock = lock;
      this.early = early;
    }

    public Caches caches() {
      return lease.caches();
    }

    public void report(BuildState state, Progress progress) {
      queue.renew(lease, state, progress);
    }

    /** Gives the SDK's id. */
    public String finish(boolean tested) throws IOException {
      if (early.isPresent()) {
        queue.finish(lease, early.get());
        return ((Ending.Reused) early.get()).sdkId();
      }
      Ending.Built built = built(lease, lock, tested);
      queue.finish(lease, built);
      return built.sdk().id();
    }
  }
}
