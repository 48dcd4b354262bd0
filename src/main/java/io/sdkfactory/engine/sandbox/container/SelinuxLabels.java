package io.sdkfactory.engine.sandbox.container;

import io.sdkfactory.core.host.Finding;
import io.sdkfactory.platform.settings.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What SELinux keeps from jobs, where the engine labels them. */
final class SelinuxLabels {
  private SelinuxLabels() {}

  static List<Finding> findings(Settings settings) {
    Settings.SandboxSettings sandbox = settings.sandbox();
    if (sandbox.securityOptions().orElse(List.of()).contains("label=disable")) {
      return List.of();
    }
    List<Finding> found = new ArrayList<>();
    Path folder = settings.workDir().orElse(settings.dataDir());
    String label = new EngineCommand("stat").ask(List.of("--format=%C", folder.toString())).text();
    if (!label.contains(":container_file_t:")) {
      found.add(
          Finding.warning(
              "SELinux, if it is enforcing, keeps jobs out of " + folder + ".",
              "As root: semanage fcontext -a -t container_file_t '%s(/.*)?' && restorecon -R %<s."
                      .formatted(folder)
                  + " Local git mirrors need the same."));
    }
    if (sandbox.hostPorts().isPresent() || sandbox.egressProxy().isPresent()) {
      found.add(
          Finding.warning(
              "SELinux, if it is enforcing, keeps jobs from the sockets that relay host ports and"
                  + " the egress proxy.",
              "Allow container_t 'connectto' on the service's Unix sockets, or set"
                  + " SDK_FACTORY_SANDBOX_SECURITY_OPTIONS=label=disable."));
    }
    return found;
  }
}
