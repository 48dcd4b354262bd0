package io.sdkfactory.client.commands;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DoctorTest {
  @TempDir Path home;

  private Cli withPath(String path) {
    return new Cli(Map.of("PATH", path, "HOME", home.toString()));
  }

  @Test
  void missingCommandsComeWithTheirPackages() {
    assertThat(withPath(home.toString()).expect(8, "doctor").out())
        .contains("problem  Every SDK needs", "apt-get install sh tar xz-utils")
        .doesNotContain("For the service");
  }

  @Test
  void userNamespacesThatCannotBeUsedAreFoundOut() throws IOException {
    assertThat(withPath(System.getenv("PATH")).succeed("doctor")).doesNotContain("AppArmor");
    Files.setPosixFilePermissions(
        Files.writeString(home.resolve("python3"), "#!/bin/sh\necho user-namespaces\n"),
        PosixFilePermissions.fromString("rwx------"));

    Cli.Result found = withPath(home + ":" + System.getenv("PATH")).expect(0, "doctor", "--json");

    assertThat(found.json().findValuesAsText("remedy"))
        .anyMatch(remedy -> remedy.contains("apparmor_restrict_unprivileged_userns=0"));
  }

  @Test
  void theClientsJarAloneCannotCheckForTheService() {
    assertThat(withPath("").expect(2, "doctor", "--service").err()).contains("bin/sdk-factory");
  }

  @Test
  void whatAStockEsdksBuildtoolsCarryIsNotDemanded() {
    assertThat(withPath(home.toString()).expect(8, "doctor").out())
        .contains("An extensible SDK needs these missing commands: locale, diffstat")
        .doesNotContain("chrpath", "wget", "git,", "patch");
  }
}
