package io.sdkfactory.catalogue.artifact.image;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayerPlanTest {
  private static final int LARGE = 1 << 20;

  private final LayerPlan plan = new LayerPlan("host");

  @ParameterizedTest
  @CsvSource({
    "version-a,                                                   1, scripts",
    "sysroots/host/usr/lib/gcc-cross/a/12/.cc1.elf,         1000000, compiler",
    "sysroots/host/usr/bin/.aarch64-linux-gnu-as.elf,       1000000, compiler",
    "sysroots/host/usr/bin/a/aarch64-poky-linux-ld.bfd,     1000000, compiler",
    "sysroots/host/usr/bin/.protoc.elf,                     1000000, host tools",
    "sysroots/host/usr/bin/protoc,                                1, host files",
    "sysroots/target/usr/include/zlib.h,                          1, headers",
    "sysroots/target/usr/lib/pkgconfig/zlib.pc,                   1, target files",
    "sysroots/target/usr/lib/gcc/a/12/libstdc++.a,          1000000, libraries",
  })
  void theCompilerLiesApartFromAllThatALibraryBrings(String path, long size, String layer) {
    assertThat(plan.layerOf(path, size)).startsWith(layer);
  }

  @Test
  void aLibraryKeepsItsLayerFromVersionToVersion() {
    String folder = "sysroots/target/usr/lib/";

    assertThat(plan.layerOf(folder + "libz.so.1.2", LARGE))
        .isEqualTo(plan.layerOf(folder + "libz.so.1.3", LARGE))
        .isEqualTo(plan.layerOf(folder + "libz.a", LARGE))
        .isNotEqualTo(plan.layerOf(folder + "libc.so.6", LARGE));
  }
}
