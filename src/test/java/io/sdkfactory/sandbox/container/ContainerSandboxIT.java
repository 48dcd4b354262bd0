package io.sdkfactory.sandbox.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.sdkfactory.sandbox.EgressProxy;
import io.sdkfactory.sandbox.Sandbox;
import io.sdkfactory.sandbox.SandboxContract;
import io.sdkfactory.sandbox.SandboxFault;
import io.sdkfactory.settings.Settings;
import io.sdkfactory.testing.Containers;
import io.sdkfactory.testing.LoopbackServer;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ContainerSandboxIT extends SandboxContract {

  @Override
  protected Sandbox sandbox(Settings settings) {
    return new ContainerSandbox(settings);
  }

  @Override
  protected long leftovers() throws Exception {
    return Containers.ownedBy(owner).size();
  }

  /** Reads the rules back, as no test may aim at an address that is not loopback. */
  @Test
  void theHostsOwnAddressesAreClosedButForListedPorts() throws IOException {
    Files.copy(Path.of("src/test/resources/scripted/list-routing-rules"), work.resolve("rules"));

    run(
        "python3 rules",
        true,
        "sandbox.host-ports=8443",
        "sandbox.closed-networks=198.51.100.0/24");

    assertThat(console).contains("prohibit 198.51.100.0/24 tcp", "prohibit 198.51.100.0/24 udp");
    assertThat(
            NetworkInterface.networkInterfaces()
                .flatMap(NetworkInterface::inetAddresses)
                .filter(Inet4Address.class::isInstance))
        .isNotEmpty()
        .allSatisfy(
            host ->
                assertThat(console)
                    .contains(
                        "prohibit " + host.getHostAddress() + "/32 tcp",
                        "allow " + host.getHostAddress() + "/32 tcp 8443"));
  }

  @Test
  void aFenceThatCannotBePutUpRunsNothing() {
    assertThatThrownBy(() -> run("touch ran", true, "sandbox.closed-networks=nonsense"))
        .isInstanceOf(SandboxFault.class)
        .hasMessageContaining("nonsense");
    assertThat(work).isEmptyDirectory();
  }

  @Test
  void anEgressProxyIsTheOnlyWayOut() throws IOException {
    try (LoopbackServer proxy = new LoopbackServer(work)) {
      Files.writeString(work.resolve("page"), "by proxy\n");

      run(
          "ls /sys/class/net; curl -s --proxy localhost:%d http://sources.invalid/page"
              .formatted(EgressProxy.PORT_IN_JOBS),
          true,
          "sandbox.egress-proxy=http://localhost:" + proxy.port());
    }

    assertThat(console).contains("lo", "by proxy").doesNotContain("eth0", "tap0");
  }

  @Test
  void withoutAnEngineNothingRuns() {
    SandboxFault fault =
        catchThrowableOfType(
            SandboxFault.class, () -> run("touch ran", false, "sandbox.engine=no-such-engine"));

    assertThat(fault).hasMessageContaining("no-such-engine");
    assertThat(fault.remedy()).contains("Install Podman");
    assertThat(work).isEmptyDirectory();
  }
}
