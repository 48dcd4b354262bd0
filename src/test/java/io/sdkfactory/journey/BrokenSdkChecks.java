package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.testing.Specs;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Gives the test step a real SDK that has been broken in one way, for each of its checks. */
abstract class BrokenSdkChecks {
  @TempDir Path data;

  protected abstract Path soundInstaller();

  @ParameterizedTest(name = "{0}: {3}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          install      | standard   | rm $script | no environment-setup script
          packages     | standard   | true | not in the SDK: libmissing-dev
          environment  | standard   | sed -i "s,$sdk,/opt/elsewhere,g" $script | /opt/elsewhere
          c            | standard   | rm $target/usr/include/errno.h | errno.h: No such file
          c            | standard   | echo junk >$host/usr/lib/x86_64-linux-gnu/libisl.so.23 | error while loading shared libraries
          c            | standard   | echo 'export CC=gcc' >>$script | not part of the SDK
          c++          | standard   | rm $target/usr/include/c++/12/iostream | iostream: No such file
          architecture | standard   | sed -i s/TARGET_ARCH=aarch64/TARGET_ARCH=riscv64/ $script | is for aarch64
          run          | standard   | echo 'LDFLAGS=-Wl,-I/lib/absent.so' >>$script | hello-c ended with status
          pkg-config   | standard   | echo 'export PKG_CONFIG_SYSROOT_DIR=/opt' >>$script | outside the SDK
          cmake        | standard   | sed -i 's,_COMPILER ".*-,_COMPILER "/usr/bin/,' $host/usr/share/cmake/*.cmake | bits/wordsize.h: No such file
          meson        | standard   | sed -i s/-gcc/-absent/ $host/usr/share/meson/*.cross | absent
          devtool      | extensible | install /dev/stdin $host/usr/bin/devtool <<<'python3 -c "import bb"' | No module named 'bb'
          host-tools   | buildtools | truncate -s 100 $host/usr/bin/.make.elf | make does not start
          """)
  void failsTheBuildWithItsOutput(String check, String kind, String damage, String output) {
    String packages = check.equals("packages") ? "libc6, libmissing-dev" : "";
    Spec spec =
        Specs.of(
            "{distro: debian-12, kind: %s, packages: {target: [%s]}}".formatted(kind, packages));

    BuildFailure failure =
        catchThrowableOfType(
            BuildFailure.class,
            () -> new AlteredSdk(soundInstaller(), data).testOnly(check, spec, damage));

    assertThat(failure).hasMessageContainingAll("failed its '" + check + "' check", output);
    assertThat(failure.code()).isEqualTo(FailureCode.TEST_FAILED);
  }
}
