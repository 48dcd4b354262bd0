package io.sdkfactory.engine.sandbox.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.sdkfactory.engine.sandbox.EgressProxy;
import io.sdkfactory.engine.sandbox.Outcome;
import io.sdkfactory.engine.sandbox.Sandbox;
import io.sdkfactory.engine.sandbox.SandboxContract;
import io.sdkfactory.engine.sandbox.SandboxFault;
import io.sdkfactory.platform.settings.Settings;
import io.sdkfactory.testing.Containers;
import io.sdkfactory.testing.LoopbackServer;
import io.sdkfactory.testing.TestSettings;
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
  protected Settings settings(String... assignments) {
    return TestSettings.with(assignments);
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
  void aJobThatDiedWithItsMonitorIsNotWaitedFor() throws Exception {
    run("echo up; sleep 600", false, line -> stop.handOver());

    Containers.killUnreported(Containers.ownedBy(owner).get(0));

    assertThat(attachToLastJob()).isEqualTo(new Outcome.Killed());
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

  @Test
  void onlyListedHostPortsAreReachableAndOnlyWithANetwork() throws IOException {
    try (LoopbackServer listed = new LoopbackServer(work);
        LoopbackServer unlisted = new LoopbackServer(work)) {
      Files.writeString(work.resolve("page"), "reached\n");
      String script =
          "curl -s localhost:%d/page || echo refused; curl -s localhost:%d/page || echo refused"
              .formatted(listed.port(), unlisted.port());

      run(script, true, "sandbox.host-ports=" + listed.port());
      run(script, false, "sandbox.host-ports=" + listed.port());
    }
    assertThat(console).endsWith("reached", "refused", "refused", "refused");
  }

  @Test
  void reportsRunningOutOfProcesses() throws IOException {
    String threads =
        "python3 -c 'import _thread, time; [_thread.start_new_thread(time.sleep, (9,)) for _ in range(99)]'";

    assertThat(run(threads, false, "sandbox.processes=40")).isEqualTo(new Outcome.OutOfProcesses());
  }

  @Test
  void aMissingImageComesWithItsRemedy() {
    SandboxFault fault =
        catchThrowableOfType(
            SandboxFault.class,
            () -> sandbox(TestSettings.with()).resolveImage("localhost/sdk-factory/absent:1"));

    assertThat(fault).hasMessageContaining("localhost/sdk-factory/absent:1");
    assertThat(fault.remedy()).contains("containers/build-images");
  }
}
