package io.sdkfactory.engine.sandbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.sdkfactory.core.Digest;
import io.sdkfactory.platform.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What every sandbox has to do, tried with real jobs in the builder image. */
public abstract class SandboxContract {
  @TempDir protected Path volume;
  protected Path work;
  private JobFolder jobFolder;
  private Job lastJob;
  protected final String owner = UUID.randomUUID().toString();
  protected final List<String> console = new CopyOnWriteArrayList<>();
  protected final StopSignal stop = new StopSignal();

  protected abstract Sandbox sandbox(Settings settings) throws IOException;

  protected abstract Settings settings(String... assignments);

  /** How many of the owner's jobs exist, running or not. */
  protected abstract long leftovers() throws Exception;

  @BeforeEach
  void makeFolders() throws IOException {
    work = Files.createDirectory(volume.resolve("work"));
    jobFolder = new JobFolder(volume.resolve("job"));
  }

  @AfterEach
  void nothingIsLeftOver() throws Exception {
    await().until(() -> leftovers() == 0);
  }

  protected Outcome run(String script, boolean networked, String... settings) throws IOException {
    return run(script, networked, console::add, settings);
  }

  protected Outcome run(
      String script, boolean networked, Consumer<String> lines, String... settings)
      throws IOException {
    Settings all = settings(settings);
    Sandbox sandbox = sandbox(all);
    sandbox.grant(work);
    Digest image = sandbox.resolveImage(all.sandbox().builderImage());
    Job job =
        new Job(
            owner,
            jobFolder,
            image,
            sandbox.architectures().get(0),
            Job.Size.LARGE,
            List.of("bash", "-c", script),
            Map.of("GIVEN", "a b"),
            List.of(Mount.readWrite(work, "/work")),
            networked);
    jobFolder = new JobFolder(volume.resolve(UUID.randomUUID().toString()));
    lastJob = job;
    return sandbox.run(job, lines, stop);
  }

  protected Outcome attachToLastJob() throws IOException {
    return sandbox(settings()).run(lastJob, console::add, new StopSignal());
  }

  @Test
  void aJobThatIsHandedOverRunsOnAndIsAttachedTo() throws Exception {
    Outcome first =
        run(
            "echo one >> ran; echo one; until [ -e go ]; do sleep 0.1; done; echo two",
            false,
            line -> stop.handOver());
    assertThat(first).isEqualTo(new Outcome.Stopped());
    assertThat(leftovers()).isOne();
    Files.createFile(work.resolve("go"));

    for (int time = 0; time < 2; time++) {
      assertThat(attachToLastJob()).isEqualTo(new Outcome.Exited(0));
    }

    assertThat(console).containsExactly("one", "two", "one", "two");
    assertThat(work.resolve("ran")).hasContent("one");
  }

  @Test
  void whatIsLeftOfAnOwnersJobsCanBeRemoved() throws Exception {
    run("echo up; sleep 600", false, line -> stop.handOver());

    sandbox(settings()).removeJobs(owner);

    assertThat(attachToLastJob()).isEqualTo(new Outcome.Killed());
  }

  @Test
  void endsAJobThatPrintsWithoutEnd() throws IOException {
    assertThat(run("yes", false, line -> {}, "builds.max-log-size=1M"))
        .isEqualTo(new Outcome.TooMuchOutput());
  }

  @Test
  void handsOverBothStreamsTheStatusAndTheFiles() throws IOException {
    assertThat(run("echo $GIVEN; echo err >&2; echo made > file; exit 3", false))
        .isEqualTo(new Outcome.Exited(3));
    assertThat(console).contains("a b", "err");
    assertThat(work.resolve("file")).hasContent("made");
  }

  @Test
  void aJobIsAPlainUserWithNoPowersAndNoNetwork() throws IOException {
    run(
        "id -un; grep -E '^(CapBnd|NoNewPrivs)' /proc/self/status; touch /var/tmp/../x; ls /sys/class/net; cp /bin/echo /tmp && /tmp/echo ran",
        false);

    assertThat(console)
        .contains("builder", "CapBnd:\t0000000000000000", "NoNewPrivs:\t1", "lo", "ran")
        .doesNotContain("eth0", "tap0");
    assertThat(console).anyMatch(line -> line.contains("Read-only file system"));
  }

  @Test
  void aJobHasAVarTmpForRpmsInstallScripts() throws IOException {
    run("echo 'echo ran' > /var/tmp/script && sh /var/tmp/script", false);

    assertThat(console).containsExactly("ran");
  }

  @Test
  void aJobWithANetworkHasNoPowersEither() throws IOException {
    run("id -un; id -G | wc -w; grep -E '^(Cap|NoNewPrivs)' /proc/self/status", true);

    assertThat(console).contains("builder", "1", "NoNewPrivs:\t1");
    assertThat(console)
        .filteredOn(line -> line.startsWith("Cap"))
        .hasSize(5)
        .allMatch(line -> line.endsWith("0000000000000000"));
  }

  @Test
  void aJobCannotPassItsOwnStatusOffAsTheSandboxes() throws IOException {
    assertThat(run("exit 125", false)).isEqualTo(new Outcome.Exited(122));
  }

  @Test
  void reportsAChildKilledForMemory() throws IOException {
    assertThat(run("python3 -c 'b\"x\" * 2**29' || exit 1", false, "sandbox.memory=128M"))
        .isEqualTo(new Outcome.OutOfMemory());
  }

  @Test
  void limitsCpu() throws IOException {
    run("cat /sys/fs/cgroup/cpu.max /sys/fs/cgroup/cpu/cpu.cfs_quota_us", false, "sandbox.cpus=1");

    assertThat(console).anyMatch(line -> line.startsWith("100000"));
  }

  @Test
  void aWorkFolderThatCannotBeWrittenIsTheSandboxesFault() throws IOException {
    Files.setPosixFilePermissions(work, PosixFilePermissions.fromString("r-xr-xr-x"));

    assertThatThrownBy(() -> run("true", false))
        .isInstanceOf(SandboxFault.class)
        .hasMessageContaining("cannot write to its work folder");
  }

  @Test
  void endsAJobAtItsTimeLimit() throws IOException {
    assertThat(run("trap '' TERM; sleep 600", false, "sandbox.step-timeout=2s"))
        .isEqualTo(new Outcome.TimedOut());
  }

  @Test
  void stopsAJobThatIsRunningOrHasYetToStart() throws IOException {
    assertThat(run("trap '' TERM; echo up; sleep 600", true, line -> stop.raise()))
        .isEqualTo(new Outcome.Stopped());
    assertThat(run("sleep 600", false)).isEqualTo(new Outcome.Stopped());
  }
}
