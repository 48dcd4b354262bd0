package io.sdkfactory.engine.sandbox.container;

import io.sdkfactory.engine.sandbox.JobUser;
import io.sdkfactory.platform.settings.Settings;
import java.io.IOException;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The arguments of {@code containers/fence}: what a job with a network may not reach. */
final class Fence {
  // How slirp4netns shows the host and its resolver to a container; pasta is told to do the same.
  private static final String GATEWAY = "10.0.2.2/31";
  // Podman 5.3 has pasta show the host here too.
  private static final String PASTA_HOST = "169.254.1.2";
  private static final List<Path> RESOLVER_FILES =
      List.of(Path.of("/etc/resolv.conf"), Path.of("/run/systemd/resolve/resolv.conf"));

  private Fence() {}

  static List<String> arguments(Settings.SandboxSettings settings, JobUser user, EngineFacts engine)
      throws IOException {
    List<String> arguments = new ArrayList<>(List.of("--user=" + user.uid() + ":" + user.gid()));
    NetworkInterface.networkInterfaces()
        .flatMap(NetworkInterface::inetAddresses)
        .forEach(address -> arguments.add("--host=" + withoutZone(address.getHostAddress())));
    settings.hostPorts().orElse(List.of()).forEach(port -> arguments.add("--port=" + port));
    settings.closedNetworks().forEach(network -> arguments.add("--close=" + network));
    if (engine.network() != EngineFacts.Network.BRIDGE) {
      arguments.addAll(List.of("--close=" + GATEWAY, "--close=" + PASTA_HOST));
    }
    if (!engine.isPodman()) {
      // Docker up to 27 asks these from the job's namespace, though the job is told 127.0.0.11.
      hostsNameServers().forEach(server -> arguments.add("--resolver=" + server));
    }
    return arguments;
  }

  private static List<String> hostsNameServers() throws IOException {
    List<String> lines = new ArrayList<>();
    for (Path file : RESOLVER_FILES) {
      lines.addAll(Files.isReadable(file) ? Files.readAllLines(file) : List.of());
    }
    return lines.stream()
        .map(line -> line.strip().split("\\s+", -1))
        .filter(words -> words.length > 1 && words[0].equals("nameserver"))
        .map(words -> withoutZone(words[1]))
        .toList();
  }

  private static String withoutZone(String address) {
    return address.replaceFirst("%.*", "");
  }
}
