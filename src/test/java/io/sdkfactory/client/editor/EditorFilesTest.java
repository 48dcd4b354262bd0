package io.sdkfactory.client.editor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditorFilesTest {
  @ParameterizedTest
  @CsvSource({
    "aarch64-poky-linux-,      -mcpu=cortex-a72,                   aarch64-unknown-linux-gnu",
    "aarch64-poky-linux-musl-, -mcpu=cortex-a53,                   aarch64-unknown-linux-musl",
    "arm-linux-gnueabihf-,     --sysroot=/a,                       armv7-unknown-linux-gnueabihf",
    "arm-poky-linux-gnueabi-,  -mfloat-abi=hard -mcpu=cortex-a8,   armv7-unknown-linux-gnueabihf",
    "arm-poky-linux-gnueabi-,  -mfloat-abi=hard -mcpu=arm1176jzf-s, arm-unknown-linux-gnueabihf",
    "arm-poky-linux-gnueabi-,  -march=armv5te,                     armv5te-unknown-linux-gnueabi",
    "riscv64-linux-gnu-,       --sysroot=/a,                       riscv64gc-unknown-linux-gnu",
  })
  void cargoGetsRustsNameForTheTarget(String prefix, String flags, String target)
      throws IOException {
    Map<String, String> variables = Map.of("TARGET_PREFIX", prefix, "CC", prefix + "gcc " + flags);

    assertThat(
            EditorFiles.cargo(
                new Toolchain(new TreeMap<>(variables), List.of(), List.of(), Map.of()),
                new Kit(Path.of("/a/b"))))
        .contains("[target." + target + "]", "linker = \"" + prefix + "gcc\"");
  }
}
