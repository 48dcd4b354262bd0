package io.sdkfactory.engine.sandbox.container;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.core.host.Finding;
import io.sdkfactory.engine.sandbox.SandboxFault;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * What an engine says of itself and its host. It is read from JSON, as the names that templates use
 * change between releases.
 *
 * @param controllers those of {@link #CONTROLLERS} by which it can limit a job
 */
record EngineFacts(
    String product,
    String version,
    boolean isRootless,
    Network network,
    Set<String> controllers,
    boolean usesSelinux) {
  static final List<String> CONTROLLERS = List.of("cpu", "memory", "pids");

  /** How a job gets its network. */
  enum Network {
    SLIRP4NETNS,
    PASTA,
    /** Podman chooses. This is for a client that is older than its server and cannot name pasta. */
    DEFAULT,
    /** Each job gets a bridge of its own, which has the job's name. */
    BRIDGE
  }

  static EngineFacts ofPodman(JsonNode info) {
    JsonNode host = info.path("host");
    String version = info.at("/version/Version").asText();
    boolean rootless = host.at("/security/rootless").asBoolean(host.path("rootless").asBoolean());
    return new EngineFacts(
        "Podman",
        version,
        rootless,
        networkOf(host, rootless, version),
        rootless ? delegated(host) : Set.copyOf(CONTROLLERS),
        host.at("/security/selinuxEnabled").asBoolean());
  }

  static EngineFacts ofDocker(JsonNode info) {
    String security = info.path("SecurityOptions").toString();
    if (security.contains("name=rootless") || security.contains("name=userns")) {
      throw new SandboxFault(
          "Docker is rootless or remaps users, so jobs could not write to their work folders",
          "Use rootless Podman.");
    }
    return new EngineFacts(
        "Docker",
        info.path("ServerVersion").asText(),
        false,
        Network.BRIDGE,
        Set.copyOf(CONTROLLERS),
        security.contains("name=selinux"));
  }

  boolean isPodman() {
    return product.equals("Podman");
  }

  List<Finding> findings() {
    List<Finding> found = new ArrayList<>();
    found.add(
        Finding.ok(
            "%s %s, %s. Jobs that fetch get their network by %s."
                .formatted(
                    product,
                    version,
                    isRootless ? "rootless" : "as root",
                    network.name().toLowerCase(Locale.ROOT))));
    List<String> lacking = CONTROLLERS.stream().filter(c -> !controllers.contains(c)).toList();
    if (!lacking.isEmpty()) {
      found.add(
          Finding.warning(
              "Jobs run with no limit on " + String.join(", ", lacking) + ".",
              "Rootless Podman needs cgroup v2 for that. As root, put the lines '[Service]' and"
                  + " 'Delegate=cpu memory pids' into"
                  + " /etc/systemd/system/user@.service.d/delegate.conf, and log in again."));
    }
    return found;
  }

  /**
   * Chooses Podman's network. Root may not use pasta, and bridges are sure to be kept apart only
   * from Podman 5 on.
   */
  private static Network networkOf(JsonNode host, boolean rootless, String version) {
    if (!host.at("/slirp4netns/executable").asText().isEmpty()) {
      return Network.SLIRP4NETNS;
    }
    if (rootless && !host.at("/pasta/executable").asText().isEmpty()) {
      return Network.PASTA;
    }
    if (version.matches("[0-4]\\..*")) {
      // Podman 3 does not tell root whether slirp4netns is installed. If not, the first job says
      // so.
      return Network.SLIRP4NETNS;
    }
    if (!rootless) {
      return Network.BRIDGE;
    }
    if (!host.has("pasta")) {
      return Network.DEFAULT;
    }
    throw new SandboxFault(
        "Podman " + version + " has no program that gives a job a network",
        "Install pasta, which is in the package passt.");
  }

  /**
   * Returns the controllers that a rootless user has. Before Podman 3.2, systemd's default is
   * assumed.
   */
  private static Set<String> delegated(JsonNode host) {
    if (!host.path("cgroupVersion").asText().equals("v2")) {
      return Set.of();
    }
    return host.has("cgroupControllers")
        ? host.path("cgroupControllers").valueStream().map(JsonNode::asText).collect(toSet())
        : Set.of("memory", "pids");
  }
}
