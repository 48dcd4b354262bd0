package io.sdkfactory.engine.yocto;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.engine.FailureCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class GitConsoleTest {

  @Test
  void sshsReasonCountsThoughItComesBeforeGitsError() throws IOException {
    GitConsole console = new GitConsole(GitConsole.OF_KAS);
    Files.readAllLines(Path.of("src/test/resources/git/unknown-host-key.log")).forEach(console);

    assertThat(console.diagnose().code()).isEqualTo(FailureCode.AUTHENTICATION_FAILED);
    assertThat(console.diagnose()).hasMessageContaining("Host key verification failed");
  }
}
