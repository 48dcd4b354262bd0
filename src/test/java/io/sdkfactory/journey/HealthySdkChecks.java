package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.engine.check.TestReport;
import io.sdkfactory.testing.Specs;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Gives the test step a real SDK with the traits of unusual, but sound, Yocto SDKs. */
abstract class HealthySdkChecks {
  private static final String NO_CROSS_FILES =
      "echo unset CMAKE_TOOLCHAIN_FILE OE_CMAKE_TOOLCHAIN_FILE MESON_CROSS_FILE OECORE_NATIVE_SYSROOT >>$script\n";

  @TempDir Path data;

  protected abstract Path soundInstaller();

  private TestReport test(String fields, String change) throws Exception {
    return new AlteredSdk(soundInstaller(), data)
        .test(Specs.of("{distro: debian-12, " + fields + "}"), change);
  }

  private static List<String> results(TestReport report) {
    return report.checks().stream().map(check -> check.name() + " " + check.result()).toList();
  }

  @Test
  void anOldEsdkWithAPackageGroup() throws Exception {
    TestReport report =
        test(
            "kind: extensible, packages: {target: packagegroup-a}, tests: {waive: devtool}",
            NO_CROSS_FILES
                + "mkdir -p $sdk/conf; echo packagegroup-a:do_package_write_ipk:0 >$sdk/conf/locked-sigs.inc");

    assertThat(results(report)).contains("packages passed", "meson skipped", "run passed");
  }

  @Test
  void bareMetalWithNoCLibrary() throws Exception {
    TestReport report =
        test("", "echo export OECORE_TARGET_OS=elf >>$script; rm -r $target/usr/include/*");

    assertThat(results(report))
        .contains("c passed", "c++ passed", "architecture passed", "run skipped");
    assertThat(report.compiler()).startsWith("gcc 12");
    assertThat(report.libc()).isNull();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "isel with its tune,       -mcpu=e500mc, 7c63181e, passed",
    "AltiVec with its tune,    -mcpu=7400,   10000484, passed",
    "isel with an unknown one, -mcpu=vendor, 7c63181e, passed",
    "what no processor has,    -mcpu=e500mc, 00000000, skipped",
  })
  void powerPc(String name, String tune, String instruction, String result) throws Exception {
    TestReport report =
        test(
            "",
            NO_CROSS_FILES
                + """
            install /sdk/powerpc-compiler $host/usr/bin/ppc
            echo 'export CC="ppc %s" CXX=ppc INSTRUCTION=%s OECORE_TARGET_ARCH=powerpc' >>$script
            """
                    .formatted(tune, instruction));

    assertThat(results(report)).contains("run " + result);
  }

  @Test
  void anUntidySysrootPassesWithWarnings() throws Exception {
    TestReport report =
        test(
            "packages: {target: libc6}",
            NO_CROSS_FILES.replace("CMAKE_TOOLCHAIN_FILE OE_CMAKE_TOOLCHAIN_FILE ", "")
                + """
            cd $target/usr/lib; mkdir -p pkgconfig cmake/shape
            ln -s libgone.so.1 libgone.so
            echo 'int absent(); int area() { return absent(); }' |
              $host/usr/bin/aarch64-linux-gnu-gcc -shared -x c - -o libshape.so
            printf 'Name: s\\nDescription: s\\nVersion: 1\\nLibs: -lshape -L/work/build/tmp/x\\n' >pkgconfig/shape.pc
            echo 'add_library(shape STATIC IMPORTED)
              set_property(TARGET shape PROPERTY IMPORTED_LOCATION "${CMAKE_SYSROOT}/usr/lib/libshape.a")
            ' >cmake/shape/shape-config.cmake
            """);

    assertThat(report.status()).isEqualTo(TestReport.Status.PASSED);
    assertThat(report.warnings())
        .satisfiesExactlyInAnyOrder(
            one -> assertThat(one).contains("module shape", "undefined reference to `absent'"),
            one -> assertThat(one).contains("CMake package shape does not link", "libshape.a"),
            one -> assertThat(one).contains("libgone.so leads to libgone.so.1"),
            one -> assertThat(one).contains("shape.pc names /work/build/tmp/x"),
            one -> assertThat(one).contains("names libshape.a", "Add shape-staticdev"));
  }

  @Test
  void aWaivedCheckStillRunsAndTheOthersGoOn() throws Exception {
    TestReport report =
        test(
            "tests: {waive: [c++, meson]}",
            NO_CROSS_FILES + "rm $target/usr/include/c++/12/iostream");

    assertThat(report.waived()).containsExactly("c++");
    assertThat(results(report)).contains("c++ failed", "architecture passed", "run passed");
  }
}
