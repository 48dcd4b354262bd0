package io.sdkfactory.sandbox.container;

import io.sdkfactory.sandbox.Job;
import io.sdkfactory.sandbox.JobUser;
import io.sdkfactory.sandbox.Limits;
import io.sdkfactory.sandbox.Mount;
import io.sdkfactory.sandbox.SandboxFault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The one place that says how a container is locked down.
 *
 * @param routed whether it gets a network interface besides its loopback
 * @param fence the arguments of {@code containers/fence}; none if there is to be no fence
 */
record RunArguments(
    ContainerEngine engine, JobUser user, Limits limits, boolean routed, List<String> fence) {
  static final String CONTROL_FOLDER = "/sandbox";

  private static final String ENTER = CONTROL_FOLDER + "/enter";
  private static final int OPEN_FILES = 16_384;
  private static final Pattern HARD_PROCESS_LIMIT = Pattern.compile("Max processes +\\S+ +(\\d+)");

  static String label(String owner) {
    return "io.sdkfactory.owner=" + owner;
  }

  /** A networked Docker container joins a network that has the container's name. */
  List<String> of(Job job, List<Mount> ownMounts) {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "run",
                "--detach",
                "--init",
                "--pull=never",
                "--log-driver=none",
                "--name=" + job.name(),
                "--hostname=sandbox",
                "--label=" + label(job.owner()),
                "--user=" + (fence.isEmpty() ? user.uid() + ":" + user.gid() : "0:0"),
                "--cap-drop=all",
                "--security-opt=no-new-privileges",
                "--read-only",
                // BitBake refuses a /tmp that forbids execution.
                "--tmpfs=/tmp:rw,exec,nosuid,nodev,mode=1777",
                "--cpus=" + limits.cpus(),
                "--memory=" + limits.memoryBytes(),
                "--memory-swap=" + limits.memoryBytes(),
                "--pids-limit=" + limits.processes(),
                "--ulimit=nofile=" + OPEN_FILES + ":" + OPEN_FILES,
                "--ulimit=nproc=%d:%<d".formatted(processesOfUser()),
                "--network=" + network(job.name()),
                "--entrypoint=" + (fence.isEmpty() ? ENTER : CONTROL_FOLDER + "/fence")));
    if (!fence.isEmpty()) {
      // The fence gives all of these up, and root, before anything of the job's runs.
      Stream.of("NET_ADMIN", "SETUID", "SETGID", "SETPCAP")
          .forEach(power -> arguments.add("--cap-add=" + power));
    }
    if (engine.isPodman()) {
      arguments.add("--http-proxy=false");
      if (engine.isRootless()) {
        arguments.add("--userns=keep-id");
      }
    }
    Stream.concat(ownMounts.stream(), job.mounts().stream())
        .map(RunArguments::volume)
        .forEach(arguments::add);
    new TreeMap<>(job.environment())
        .forEach((key, value) -> arguments.add("--env=" + key + "=" + value));
    arguments.add("sha256:" + job.image());
    if (!fence.isEmpty()) {
      arguments.addAll(fence);
      arguments.addAll(List.of("--", ENTER));
    }
    arguments.addAll(job.command());
    return arguments;
  }

  /** No container starts with more than the host's hard limit, and Podman's default can be more. */
  private long processesOfUser() {
    long wanted = Math.max(8192, 2L * limits.processes());
    try {
      Matcher hard = HARD_PROCESS_LIMIT.matcher(Files.readString(Path.of("/proc/self/limits")));
      return hard.find() ? Math.min(wanted, Long.parseLong(hard.group(1))) : wanted;
    } catch (IOException notLinux) {
      return wanted;
    }
  }

  private String network(String name) {
    if (!routed) {
      return "none";
    }
    return engine.isPodman() ? "slirp4netns:allow_host_loopback=false" : name;
  }

  private static String volume(Mount mount) {
    String source = mount.source().toAbsolutePath().toString();
    if (source.contains(":")) {
      throw new SandboxFault("Cannot mount " + source, "Use a folder whose path has no colon.");
    }
    return "--volume=" + source + ":" + mount.target() + (mount.writable() ? ":rw" : ":ro");
  }
}
