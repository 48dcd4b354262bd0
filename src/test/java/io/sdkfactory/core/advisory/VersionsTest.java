package io.sdkfactory.core.advisory;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.testing.Command;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class VersionsTest {
  @Test
  void theOrderIsDpkgs() throws Exception {
    List<String> sorted =
        List.of(
                "1.0",
                "1.0-1",
                "1.0-1+b1",
                "1.0-1~deb12u1",
                "1.0~rc1-1",
                "1.0a",
                "1.0+dfsg-1",
                "1.0.1",
                "1:0.1",
                "1.10",
                "1.9",
                "1.0-a-1",
                "1.0~~",
                "0",
                "2.36-9+deb12u10",
                "2.36-9+deb12u9",
                "20240101000000000000001")
            .stream()
            .sorted(Versions::compare)
            .toList();
    for (int i = 1; i < sorted.size(); i++) {
      Command dpkg =
          Command.run(
              Path.of("."), "dpkg", "--compare-versions", sorted.get(i - 1), "lt", sorted.get(i));
      assertThat(dpkg.status()).as("%s before %s", sorted.get(i - 1), sorted.get(i)).isZero();
    }
  }

  @Test
  void anUpstreamVersionIsOneOnlyIfItLooksSo() {
    assertThat(Versions.ofUpstream("v1.2.0-rc1")).contains("1.2~rc1");
    assertThat(Versions.ofUpstream("1.1.1w")).contains("1.1.1w");
    assertThat(
            List.of(
                "n/a", "before 1.2", "prior to 1.2", "< 3", "1da177e4c3f4", "1.2 and later", "all"))
        .allSatisfy(text -> assertThat(Versions.ofUpstream(text)).as(text).isEmpty());
  }
}
