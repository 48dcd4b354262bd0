package io.sdkfactory.engine.sandbox.container;

import java.util.Map;
import java.util.regex.Pattern;

/** What to do about the things that engines commonly complain of. */
final class Remedies {
  private static final Map<String, String> BY_COMPLAINT =
      Map.of(
          "hybrid mode not supported",
          "Install runc, and set CONTAINERS_CONF to the installation's containers/use-runc.conf.",
          "/dev/net/tun",
          "Rootless Podman needs /dev/net/tun to be open to all: as root, chmod 666 /dev/net/tun.",
          "no subuid ranges|insufficient UIDs|potentially insufficient",
          "As root: usermod --add-subuids 200000-265535 --add-subgids 200000-265535 USER. Then run"
              + " 'podman system migrate'.",
          "could not find slirp4netns",
          "Install slirp4netns.",
          "newuidmap.*not found",
          "Install uidmap.",
          "catatonit|container-init binary",
          "Install catatonit.",
          "permission denied.*docker\\.sock",
          "Add the service's user to the group docker, and log in again.",
          "Is the docker daemon running",
          "Start Docker.");

  private Remedies() {}

  static String forComplaint(String complaint, String executable) {
    return BY_COMPLAINT.entrySet().stream()
        .filter(known -> Pattern.compile(known.getKey()).matcher(complaint).find())
        .map(Map.Entry::getValue)
        .sorted()
        .findFirst()
        .orElse(
            "Check that the service's user can run containers ('%s info'), and run 'sdk-factory doctor'."
                .formatted(executable));
  }
}
