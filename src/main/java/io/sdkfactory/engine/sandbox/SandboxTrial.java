package io.sdkfactory.engine.sandbox;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.host.BitBakeNeeds;
import io.sdkfactory.core.host.Finding;
import io.sdkfactory.platform.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.Strings;

/** Runs one small job with a network, and finds out whether a build would work in its place. */
public record SandboxTrial(Sandbox sandbox, Settings settings, StopSignal stop) {
  private static final Map<String, Finding> UNMET =
      Map.of(
          BitBakeNeeds.USER_NAMESPACES,
          Finding.problem(
              "Jobs can make user namespaces but not use them, which BitBake refuses.",
              BitBakeNeeds.ALLOW_USER_NAMESPACES),
          BitBakeNeeds.SIGNALS,
          Finding.problem(
              "A job's processes cannot signal each other.",
              "AppArmor does that to root's Podman with crun. Use rootless Podman, or set"
                  + " SDK_FACTORY_SANDBOX_SECURITY_OPTIONS=apparmor=unconfined."),
          BitBakeNeeds.EXECUTION,
          Finding.problem(
              "The work folder is on a file system that is mounted noexec.",
              "Set SDK_FACTORY_WORK_DIR to a folder on another."));

  /** Runs the trial job under a folder, which the caller has to delete afterwards. */
  public List<Finding> run(String owner, Path folder) throws IOException {
    List<Finding> found = new ArrayList<>();
    List<String> console = new ArrayList<>();
    try {
      found.addAll(sandbox.findings());
      sandbox.resolveImage(settings.sandbox().testerImage());
      Digest image = sandbox.resolveImage(settings.sandbox().builderImage());
      Outcome outcome = sandbox.run(job(owner, folder, image), console::add, stop);
      List<Finding> unmet = console.stream().filter(UNMET::containsKey).map(UNMET::get).toList();
      found.addAll(unmet);
      if (!outcome.equals(new Outcome.Exited(0))) {
        found.add(
            Finding.problem(
                "A trial job ended as %s: %s".formatted(outcome, String.join(" ", console)),
                "docs/sandbox.md#checking-a-host lists the usual causes."));
      } else if (unmet.isEmpty()) {
        found.add(
            Finding.ok(
                "The sandbox works. A build gets %d CPUs and %d MiB."
                    .formatted(sandbox.limits().cpus(), sandbox.limits().memoryMebibytes())));
      }
    } catch (SandboxFault fault) {
      found.add(
          Finding.problem(
              Strings.CS.appendIfMissing(fault.getMessage(), ".", "?"), fault.remedy()));
    }
    return found;
  }

  private Job job(String owner, Path folder, Digest image) throws IOException {
    Path work = Files.createDirectories(folder.resolve("trial"));
    sandbox.grant(work);
    return new Job(
        owner,
        new JobFolder(folder.resolve("trial-job")),
        image,
        sandbox.architectures().get(0),
        Job.Size.SMALL,
        BitBakeNeeds.trial(UNMET.keySet().toArray(String[]::new)),
        Map.of(),
        List.of(Mount.readWrite(work, "/work")),
        true);
  }
}
