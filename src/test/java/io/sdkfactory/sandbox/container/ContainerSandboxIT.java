package io.sdkfactory.sandbox.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.sdkfactory.sandbox.Sandbox;
import io.sdkfactory.sandbox.SandboxContract;
import io.sdkfactory.sandbox.SandboxFault;
import io.sdkfactory.settings.Settings;
import io.sdkfactory.testing.Containers;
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
