package io.sdkfactory.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.core.wire.SdkPackage;
import io.sdkfactory.core.wire.Side;
import java.util.List;
import org.junit.jupiter.api.Test;

class PackageTraceTest {
  private static SdkPackage of(String name, boolean requested, String... depends) {
    return new SdkPackage(
        Side.TARGET, name, "any", "1", null, List.of(depends), null, requested, null);
  }

  private static PackageTrace trace(String name, SdkPackage... all) {
    return PackageTrace.of(List.of(all), Side.TARGET, name).orElseThrow();
  }

  @Test
  void theChainStartsAtWhatTheSpecAskedFor() {
    PackageTrace trace =
        trace(
            "libc",
            of("libc", false),
            of("base", false, "libc"),
            of("zlib", false, "libc"),
            of("app", true, "zlib"));

    assertThat(trace.chain()).extracting(SdkPackage::name).containsExactly("app", "zlib", "libc");
    assertThat(trace.dependents())
        .containsExactly(
            new PackageTrace.Dependent("base", null),
            new PackageTrace.Dependent("zlib", null),
            new PackageTrace.Dependent("app", "zlib"));
  }

  @Test
  void aCycleListsEachPackageOnce() {
    assertThat(
            trace("a", of("a", false, "b", "a"), of("b", false, "c"), of("c", false, "a"))
                .dependents())
        .extracting(PackageTrace.Dependent::name)
        .containsExactly("c", "b");
  }

  @Test
  void aPackageOfTheOtherSideIsAbsent() {
    assertThat(PackageTrace.of(List.of(of("a", false)), Side.HOST, "a")).isEmpty();
  }
}
