package io.sdkfactory.core.installer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParallelRelocationTest {
  private static final String STOCK = "find . -type f | xargs -d '\\n' -n100 file | sort";

  @TempDir Path sdk;

  @Test
  void everyFileIsDescribedAsTheStockScriptDescribesIt() throws Exception {
    for (int i = 0; i < 500; i++) {
      String name = "it's \"file\" $number " + i + "-".repeat(150);
      Files.writeString(sdk.resolve(name), i % 2 == 0 ? "#!/bin/sh\n" : "\0\1\2");
    }
    String parallel = ParallelRelocation.of(STOCK, 4);

    assertThat(parallel).contains(" -P4 ");
    assertThat(outputOf(parallel)).hasSize(500).isEqualTo(outputOf(STOCK));
  }

  @Test
  void aScriptThatMayRunUnderBusyBoxIsLeftAlone() {
    String older = "find . -type f | xargs -n100 file | sort";

    assertThat(ParallelRelocation.of(older, 4)).isEqualTo(older);
  }

  private List<String> outputOf(String script) throws Exception {
    Process process = new ProcessBuilder("sh", "-c", script).directory(sdk.toFile()).start();
    return new String(process.getInputStream().readAllBytes(), UTF_8).lines().toList();
  }
}
