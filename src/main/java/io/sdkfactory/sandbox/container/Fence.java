package io.sdkfactory.sandbox.container;

import io.sdkfactory.sandbox.JobUser;
import io.sdkfactory.settings.Settings;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.List;

/** The arguments of {@code containers/fence}: what a job with a network may not reach. */
final class Fence {
  // How slirp4netns shows the host, and its resolver, to a container.
  private static final String SLIRP_HOST = "10.0.2.2/31";

  private Fence() {}

  static List<String> arguments(Settings.SandboxSettings settings, JobUser user, boolean isPodman)
      throws SocketException {
    List<String> arguments = new ArrayList<>(List.of("--user=" + user.uid() + ":" + user.gid()));
    NetworkInterface.networkInterfaces()
        .flatMap(NetworkInterface::inetAddresses)
        .forEach(
            address -> arguments.add("--host=" + address.getHostAddress().replaceFirst("%.*", "")));
    settings.hostPorts().orElse(List.of()).forEach(port -> arguments.add("--port=" + port));
    settings.closedNetworks().forEach(network -> arguments.add("--close=" + network));
    if (isPodman) {
      arguments.add("--close=" + SLIRP_HOST);
    }
    return arguments;
  }
}
