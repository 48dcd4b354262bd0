package io.sdkfactory.core.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import org.apache.commons.io.IOUtils;

/** Tries out what BitBake needs of the kernel, on a developer's machine or in a job. */
public final class BitBakeNeeds {
  public static final String USER_NAMESPACES = "user-namespaces";
  public static final String SIGNALS = "signals";
  public static final String EXECUTION = "execution";

  public static final String ALLOW_USER_NAMESPACES =
      "Ubuntu 24.04's AppArmor does that. As root, put kernel.apparmor_restrict_unprivileged_userns=0"
          + " into /etc/sysctl.d/60-bitbake.conf and run 'sysctl --system'.";

  private BitBakeNeeds() {}

  /** Returns a command that prints one line for each of these needs that is not met. */
  public static List<String> trial(String... needs) throws IOException {
    String script =
        IOUtils.toString(requireNonNull(BitBakeNeeds.class.getResource("bitbake_needs.py")), UTF_8);
    return List.of("python3", "-I", "-c", script, String.join(",", needs));
  }
}
