package io.sdkfactory.engine.sandbox.container;

import io.sdkfactory.engine.sandbox.Job;
import io.sdkfactory.engine.sandbox.JobUser;
import io.sdkfactory.engine.sandbox.Limits;
import io.sdkfactory.engine.sandbox.Mount;
import io.sdkfactory.engine.sandbox.SandboxFault;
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
 * @param securityOptions the operator's
 */
record RunArguments(
    EngineFacts engine,
    JobUser user,
    Limits limits,
    boolean routed,
    List<String> fence,
    List<String> securityOptions) {
  static final String CONTROL_FOLDER = "/sandbox";

  private static final String ENTER = CONTROL_FOLDER + "/enter";
  private static final int OPEN_FILES = 16_384;
  private static final Pattern HARD_PROCESS_LIMIT = Pattern.compile("Max processes +\\S+ +(\\d+)");

  static String label(String owner) {
    return "io.sdkfactory.owner=" + owner;
  }

  /**
   * Returns the arguments that run a job. On a bridge, it joins the network with the container's
   * name.
   */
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
                // OE-core's rpm writes each install script there. Only Podman adds it unasked.
                "--tmpfs=/var/tmp:rw,exec,nosuid,nodev,mode=1777",
                // Podman would wait ten seconds at removal, and before 4.0 'rm' has no --time.
                "--stop-timeout=0",
                "--ulimit=nofile=" + OPEN_FILES + ":" + OPEN_FILES,
                "--ulimit=nproc=%d:%<d".formatted(processesOfUser()),
                "--network=" + network(job.name()),
                "--entrypoint=" + (fence.isEmpty() ? ENTER : CONTROL_FOLDER + "/fence")));
    arguments.addAll(resourceLimits());
    securityOptions.forEach(option -> arguments.add("--security-opt=" + option));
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

  /**
   * Returns the limits that the engine has controllers for. Any other would keep the job from
   * starting.
   */
  private List<String> resourceLimits() {
    List<String> arguments = new ArrayList<>();
    if (engine.controllers().contains("cpu")) {
      arguments.add("--cpus=" + limits.cpus());
    }
    if (engine.controllers().contains("memory")) {
      arguments.add("--memory=" + limits.memoryBytes());
      arguments.add("--memory-swap=" + limits.memoryBytes());
    }
    if (engine.controllers().contains("pids")) {
      arguments.add("--pids-limit=" + limits.processes());
    }
    return arguments;
  }

  /**
   * Returns the user's process limit, kept within the host's hard limit. Podman's default can
   * exceed that, and then no container starts.
   */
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
    return switch (engine.network()) {
      case SLIRP4NETNS -> "slirp4netns:allow_host_loopback=false";
      // By default the job would get the host's own address, and could reach no listed port there.
      case PASTA -> "pasta:--address,10.0.2.100,--netmask,24,--gateway,10.0.2.2";
      case DEFAULT -> "private";
      case BRIDGE -> name;
    };
  }

  private static String volume(Mount mount) {
    String source = mount.source().toAbsolutePath().toString();
    if (source.contains(":")) {
      throw new SandboxFault("Cannot mount " + source, "Use a folder whose path has no colon.");
    }
    return "--volume=" + source + ":" + mount.target() + (mount.writable() ? ":rw" : ":ro");
  }
}
