package io.sdkfactory.task;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.core.verify.Verdict;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.BuildStopped;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.Progress;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.platform.access.Scope;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Shelf;
import io.sdkfactory.testing.Specs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** One branch whose commits are numbers, requesters, and workers that take a step at a time. */
final class QueueModel {
  private static final int WORKERS = 3;

  private final Random dice;
  private final Builds builds;
  private final BuildQueue queue;
  private final Groups groups;
  private final Catalogue catalogue;
  private final FakeWorker worker;
  private final Api api;
  private final String project = Shelf.newProject();
  private final String nightly = "channels/nightly-" + project;
  private final String stable = "channels/stable-" + project;
  private final Map<String, Integer> headWhenRequested = new LinkedHashMap<>();
  private final Set<String> imageRequests = new HashSet<>();
  private final Set<String> cancelled = new HashSet<>();
  private final Set<String> rolledBackFrom = new HashSet<>();
  private final List<Work> running = new ArrayList<>();
  private final Map<Map.Entry<TaskKind, String>, Integer> timesAsked = new HashMap<>();
  private final Set<TaskKind> kindsDone = EnumSet.noneOf(TaskKind.class);
  private int head = 1;

  /** An attempt, which may have lost its lease without knowing. */
  private static final class Work {
    Lease lease;
    Lock lock;
    Ending ending;
    Integer answersRequest;
  }

  QueueModel(
      long seed,
      Builds builds,
      BuildQueue queue,
      Groups groups,
      Catalogue catalogue,
      FakeWorker worker,
      Api api) {
    this.dice = new Random(seed);
    this.builds = builds;
    this.queue = queue;
    this.groups = groups;
    this.catalogue = catalogue;
    this.worker = worker;
    this.api = api.as("admin", project);
    api.put("projects/" + project, "{protectChannelCaches: " + dice.nextBoolean() + "}")
        .expect(200);
    api.put(nightly, "{spec: " + spec("") + "}").expect(201);
    api.put(stable, "{project: " + project + "}").expect(201);
  }

  void happen() throws IOException {
    switch (dice.nextInt(30)) {
      case 0, 1 -> request("builds", spec(""));
      case 2, 3 -> request("builds", spec(FakeWorker.pinAt(Math.max(1, head - dice.nextInt(2)))));
      case 4 ->
          request("builds", spec(dice.nextBoolean() ? "force: true" : "machine: [qemuarm64, b]"));
      case 5 -> request(nightly + "/trigger", "");
      case 6, 7 -> head++;
      case 8 -> anyOf(List.copyOf(headWhenRequested.keySet())).ifPresent(this::cancel);
      case 9 ->
          anyOf(List.copyOf(headWhenRequested.keySet()))
              .ifPresent(id -> request("builds/" + id + "/retry", ""));
      case 10, 11 -> anyOf(running).ifPresent(work -> worker.loseLease(work.lease));
      case 12 ->
          anyOf(running)
              .ifPresent(work -> end(work, dice.nextBoolean() ? new Ending.Stopped() : failure()));
      case 13 -> moveAChannel();
      case 14, 15, 16, 17, 18 -> claim();
      case 19 -> anyOf(publishedSdks()).ifPresent(this::askAboutAnSdk);
      case 20 -> askForAQuickTask();
      case 21 -> requestADerivedSdk();
      default -> {
        if (!running.isEmpty()) {
          step(anyOf(running).orElseThrow());
        }
      }
    }
  }

  /** Lets the workers work until nothing is left. */
  void settle() throws IOException {
    do {
      while (claim() || !running.isEmpty()) {
        step(running.get(0));
      }
      anyOf(publishedSdks()).ifPresent(this::askAboutAnSdk);
      askForAQuickTask();
      requestADerivedSdk();
    } while (kindsDone.size() < TaskKind.values().length);
    while (claim() || !running.isEmpty()) {
      step(running.get(0));
    }
  }

  void assertEveryBuildEndedRightly() {
    Map<String, Integer> commitOfGroup = new HashMap<>();
    headWhenRequested.forEach(
        (id, headThen) -> {
          Build build = builds.find(id).orElseThrow();
          assertThat(build.state().isFinal()).as("%s has ended", build).isTrue();
          assertThat(build.state() == BuildState.CANCELLED)
              .as("%s is cancelled", build)
              .isEqualTo(cancelled.contains(id));
          if (build.error() != null) {
            assertThat(build.error())
                .as("%s failed as it was made to", build)
                .isEqualTo(failure().error());
          }
          assertThat(build.reproduction() != null && build.reproduction().verdict() != null)
              .as("%s has a verdict", build)
              .isEqualTo(build.reproduction() != null && build.state() == BuildState.SUCCEEDED);
          if (build.sdkId() == null || imageRequests.contains(id)) {
            return;
          }
          Sdk sdk = catalogue.find(build.sdkId()).orElseThrow();
          int commit = commitOf(sdk.lock());
          PinChecks.requireMet(build.spec().pins(), sdk.lock());
          PinChecks.requireMet(
              build.spec().pins(),
              catalogue
                  .latest(Scope.EVERYTHING, build.spec().digest(), false)
                  .orElseThrow()
                  .lock());
          assertThat(sdk.spec().machine()).isEqualTo(build.spec().machine());
          if (build.groupId() != null) {
            assertThat(commitOfGroup.computeIfAbsent(build.groupId(), group -> commit))
                .as("the commit of its group")
                .isEqualTo(commit);
          } else if (build.spec().lock() == null) {
            assertThat(commit).as("the commit of %s", build).isGreaterThanOrEqualTo(headThen);
          }
          if (build.channel() != null) {
            boolean isProtected =
                api.get("projects/" + project).json().get("protectChannelCaches").asBoolean();
            assertThat(sdk.caches())
                .as("the caches of %s", build)
                .isGreaterThanOrEqualTo(isProtected ? Caches.Tier.CHANNELS : Caches.Tier.TRUSTED);
          }
        });
    assertThat(api.get("sdks?project=" + project).json().get("items")).isNotEmpty();
    assertBuildsMovedTheChannelOnlyForwards();
    timesAsked.forEach(
        (task, last) -> {
          QuickTasks.Status status =
              worker.tasks.statusOf(task.getKey(), task.getValue()).orElseThrow();
          assertThat(status.isPending()).as("%s is pending", task).isFalse();
          if (status.error() == null) {
            assertThat(status.result())
                .as("the request that %s answered", task)
                .isEqualTo("" + last);
          }
        });
  }

  private void assertBuildsMovedTheChannelOnlyForwards() {
    int later = Integer.MAX_VALUE;
    for (JsonNode move : api.get(nightly + "/history?limit=1000").json().get("items")) {
      if (move.get("cause").asText().startsWith("build")) {
        int commit = commitOf(catalogue.find(move.get("sdkId").asText()).orElseThrow().lock());
        assertThat(commit).as("the commit of %s", move).isLessThanOrEqualTo(later);
        later = commit;
      }
    }
  }

  private String spec(String fields) {
    return "{distro: poky, project: %s, %s}".formatted(project, fields);
  }

  private void request(String route, String body) {
    Api.Answer answer = api.post(route, body);
    assertThat(answer.status())
        .as(answer.text())
        .isIn(200, 202, route.endsWith("retry") ? 409 : 200);
    if (answer.status() != 409) {
      JsonNode accepted = answer.json();
      for (JsonNode build : accepted.has("builds") ? accepted.get("builds") : List.of(accepted)) {
        headWhenRequested.put(build.get("id").asText(), head);
        if (route.endsWith("container") || imageRequests.contains(build.path("retryOf").asText())) {
          imageRequests.add(build.get("id").asText());
        }
      }
    }
  }

  private List<String> publishedSdks() {
    return api.get("sdks?project=" + project)
        .json()
        .get("items")
        .valueStream()
        .map(sdk -> sdk.get("id").asText())
        .toList();
  }

  private void askAboutAnSdk(String id) {
    request("sdks/" + id + (dice.nextBoolean() ? "/reproduce" : "/container"), "");
  }

  private void requestADerivedSdk() {
    request("builds", spec("packages: {target: a}, lock: {keep: earlier}"));
  }

  private void askForAQuickTask() {
    TaskKind kind =
        anyOf(Stream.of(TaskKind.values()).filter(TaskKind::isQuick).toList()).orElseThrow();
    timesAsked.merge(Map.entry(kind, project), 1, Integer::sum);
    worker.tasks.ask(kind, project, Specs.of(spec("")));
  }

  private void cancel(String id) {
    if (api.post("builds/" + id + "/cancel", "").status() != 409) {
      cancelled.add(id);
    }
  }

  private void moveAChannel() {
    String present = api.get(stable).json().get("sdkId").textValue();
    boolean promoting = dice.nextInt(3) > 0;
    if (promoting) {
      api.post(stable + "/unpin", "").expect(200);
      rolledBackFrom.clear();
    }
    Api.Answer moved =
        promoting
            ? api.post(stable + "/promote", "{from: nightly-" + project + "}")
            : api.post(stable + "/rollback", "");
    assertThat(moved.status()).as(moved.text()).isIn(200, 409);
    if (moved.status() == 200 && promoting) {
      assertThat(moved.json().get("sdkId")).isEqualTo(api.get(nightly).json().get("sdkId"));
    } else if (moved.status() == 200) {
      rolledBackFrom.add(present);
      assertThat(moved.json().get("sdkId").asText()).isNotIn(rolledBackFrom);
    }
  }

  private boolean claim() {
    if (running.size() == WORKERS) {
      return false;
    }
    List<Set<TaskKind>> lanes = new ArrayList<>(List.of(TaskKind.OF_BUILDS));
    Stream.of(TaskKind.values()).filter(TaskKind::hasOwnLane).map(Set::of).forEach(lanes::add);
    Collections.shuffle(lanes, dice);
    Optional<Lease> claimed =
        lanes.stream()
            .flatMap(
                lane ->
                    queue
                        .claim(new BuildQueue.Worker(lane, Set.of(), workspace -> true, true))
                        .stream())
            .findFirst();
    claimed.ifPresent(
        lease -> {
          Work work = new Work();
          work.lease = lease;
          work.answersRequest =
              timesAsked.getOrDefault(Map.entry(lease.kind(), lease.subject()), 0);
          running.add(work);
          queue.begin(lease);
        });
    return claimed.isPresent();
  }

  /** As a task goes: resolve, build, and end. */
  private void step(Work work) throws IOException {
    Lease lease = work.lease;
    if (work.ending != null) {
      end(work, work.ending);
    } else if (queue.renew(lease, BuildState.FETCHING, Progress.NONE) != BuildQueue.Renewal.GO_ON) {
      work.ending = new Ending.Stopped();
    } else if (lease.kind() == TaskKind.DERIVE && work.lock == null && dice.nextBoolean()) {
      work.ending = new Ending.NeedsWorker();
    } else if (lease.kind() != TaskKind.BUILD && lease.kind() != TaskKind.DERIVE) {
      work.ending = new Ending.Done("done", "", run -> record(run, work));
    } else if (work.lock == null) {
      Lock own = lease.spec().pins().withKeep(null).withCommitsOf(FakeWorker.lockAt(head));
      work.lock = groups.settle(lease.groupId(), own).withCommitsOf(own);
      try {
        work.ending = queue.resolved(lease, work.lock).orElse(null);
      } catch (BuildStopped stopped) {
        work.ending = new Ending.Stopped();
      }
    } else {
      work.ending = worker.built(lease, work.lock, true);
    }
  }

  /** Now and then a result is out of date, and the task has to be done again. */
  private boolean record(Settlement run, Work work) {
    if (dice.nextInt(5) == 0) {
      return false;
    }
    switch (work.lease.kind()) {
      case REPRODUCE -> run.answerWith(Verdict.IDENTICAL);
      case ADD_IMAGE -> run.answerWith(work.lease.subject());
      default -> run.leave(work.answersRequest);
    }
    return true;
  }

  private void end(Work work, Ending ending) {
    kindsDone.add(work.lease.kind());
    running.remove(work);
    queue.finish(work.lease, ending);
  }

  private static Ending.Failed failure() {
    return new Ending.Failed(BuildError.of(BuildFailure.badOutput("made up")));
  }

  private static int commitOf(Lock lock) {
    return Integer.parseInt(lock.yocto().repositories().get("poky").commit());
  }

  private <T> Optional<T> anyOf(List<T> choices) {
    return choices.isEmpty()
        ? Optional.empty()
        : Optional.of(choices.get(dice.nextInt(choices.size())));
  }
}
