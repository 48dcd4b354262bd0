package io.sdkfactory.client.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.sdkfactory.core.elf.Elf;
import io.sdkfactory.core.elf.Instructions;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.NativeRoot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckTest {
  private static final String LIBRARY = "usr/lib/liba.so.1";
  private static final String LINK = "-l:liba.so.1";

  @TempDir Path folder;
  private NativeRoot built;
  private NativeRoot device;
  private Cli cli;

  @BeforeEach
  void makeTwoRoots() throws Exception {
    built = NativeRoot.in(folder.resolve("built"));
    device = NativeRoot.in(folder.resolve("device"));
    cli = new Cli(Map.of("HOME", folder.toString()));
  }

  private String check(int status, Path file) {
    Cli.Result result = cli.expect(status, "check", file, "--root", device.top());
    return result.out() + result.err();
  }

  private String versions(String script) throws IOException {
    return "-Wl,--version-script="
        + Files.writeString(Files.createTempFile(folder, "v", null), script);
  }

  @Test
  void aMissingSymbolNamesThePackageAndAWeakOneDoesNotCount() throws Exception {
    built.library(LIBRARY, "int old(){} int young(){} int data;");
    device.library(LIBRARY, "int old(){}");
    device.install("the-package", "1.0-1", "lib/liba.so.1");

    assertThat(
            check(
                0,
                built.compile(
                    "a",
                    "int young() __attribute__((weak)); int main(){old(); if (young) young();}",
                    LINK)))
        .contains(": loads", "dlopen");
    assertThat(check(12, built.compile("b", "int main(){young();}", LINK)))
        .contains("symbol young", "liba.so.1 of the-package 1.0-1");
    assertThat(
            check(
                12,
                built.compile(
                    "copies",
                    "extern int data; int main(){return data;}",
                    "-no-pie",
                    "-fno-pic",
                    LINK)))
        .contains("symbol data");
  }

  @Test
  void aVersionHasToBeDefinedUnlessTheLibraryDefinesNone() throws Exception {
    built.library(LIBRARY, "int f(){}", versions("A_2 {f;};"));
    Path program = built.compile("a", "int main(){f();}", LINK);

    device.library(LIBRARY, "int f(){}", versions("A_1 {f;};"));
    assertThat(check(12, program)).contains("version A_2 (for f)");
    device.library(LIBRARY, "int f(){} int g(){}", versions("A_1 {f;}; A_2 {g;};"));
    assertThat(check(12, program)).contains("symbol f@A_2");
    device.library(LIBRARY, "int f(){puts(\"\");}");
    check(0, program);
  }

  @Test
  void anRpathServesALibrarysLibrariesAndARunpathDoesNot() throws Exception {
    device.library("opt/libb.so.1", "int b(){}");
    device.library("opt/liba.so.1", "int a(){b();}", "-L.", "-l:libb.so.1");
    Function<String, Object[]> with =
        tags ->
            new Object[] {
              "-L" + device.top().resolve("opt"),
              LINK,
              "-Wl,--allow-shlib-undefined,-rpath,/opt," + tags
            };

    check(0, built.compile("a", "int main(){a();}", with.apply("--disable-new-dtags")));
    assertThat(check(12, built.compile("b", "int main(){a();}", with.apply("--enable-new-dtags"))))
        .contains("liba.so.1 needs libb.so.1");
  }

  @Test
  void onlyTheLoadersCacheLeadsToAnotherFolder() throws Exception {
    built.library(LIBRARY, "int f(){}");
    device.library("opt/lib/liba.so.1", "int f(){}");
    Path program = built.compile("a", "int main(){f();}", LINK);
    Files.writeString(
        Files.createDirectory(device.top().resolve("etc")).resolve("ld.so.conf"), "/opt/lib\n");

    assertThat(check(12, program)).contains("liba.so.1, which the loader does not find");
    Command.succeed(folder, "/sbin/ldconfig", "-r", device.top());
    check(0, program);
  }

  @Test
  void noLinkLeadsOutOfTheRoot() throws Exception {
    Files.createSymbolicLink(device.top().resolve(LIBRARY), built.library(LIBRARY, "int f(){}"));

    check(12, built.compile("a", "int main(){f();}", LINK));
  }

  @Test
  void aStagingFolderIsLaidOverTheRoot() throws Exception {
    NativeRoot staging = new NativeRoot(Files.createDirectory(folder.resolve("staging")));
    device.library(LIBRARY, "int old(){}");
    Path library = staging.library(LIBRARY, "int young(){}");
    Files.createDirectory(staging.top().resolve("lib"));
    staging.compile("usr/bin/a", "int main(){young();}", LINK);
    assertThat(check(0, staging.top())).contains("usr/bin/a: loads", "liba.so.1: loads");

    Files.delete(device.top().resolve(LIBRARY));
    Files.move(library, staging.top().resolve("liba.so.1"));
    assertThat(check(9, staging.top())).contains("not where the loader looks");
  }

  @Test
  void theLoaderStopsAtWhateverHasTheName() throws Exception {
    built.library(LIBRARY, "int f(){}");
    device.library("usr/lib/liba.so.1.0", "int f(){}", "-Wl,-soname,liba.so.1");
    Files.createSymbolicLink(device.top().resolve(LIBRARY), Path.of("liba.so.1.0"));
    Path program = built.compile("a", "int main(){f();}", LINK, "-Wl,-rpath,/opt");
    check(0, program);

    NativeRoot staging = new NativeRoot(Files.createDirectory(folder.resolve("staging")));
    Files.copy(program, staging.top().resolve("a"));
    staging.library("lib/liba.so.1.0", "int g(){}");
    assertThat(check(12, staging.top())).contains("symbol f");

    Files.createFile(Files.createDirectory(device.top().resolve("opt")).resolve("liba.so.1"));
    assertThat(check(12, program)).contains("/opt/liba.so.1 is not a library");
    device.library("opt/glibc-hwcaps/some/liba.so.1", "int f(){}");
    assertThat(check(9, program)).contains("depends on the processor");
  }

  @Test
  void theArchitectureAndTheLoaderHaveToBeThere() throws Exception {
    assertThat(check(12, built.compile("a", "int main(){}", "-Wl,-I,/lib/ld-other.so")))
        .contains("/lib/ld-other.so, is not there");

    Path program = built.compile("b", "int main(){}");
    byte[] bytes = Files.readAllBytes(program);
    bytes[18] = (byte) 243;
    assertThat(check(12, Files.write(program, bytes))).contains("It is for riscv64");
  }

  @Test
  void aFileThatIsNoSoundProgramIsNamed() throws Exception {
    Path program = built.compile("a", "int main(){puts(\"\");}");
    byte[] bytes = Files.readAllBytes(program);

    assertThat(check(2, Files.write(folder.resolve("cut"), Arrays.copyOf(bytes, 3000))))
        .contains("cut short");
    assertThat(check(2, Files.writeString(folder.resolve("script"), "#!/bin/sh")))
        .contains("is no ELF program");
    Random dice = new Random(1);
    for (int i = 0; i < 3000; i++) {
      byte[] damaged = bytes.clone();
      dice.ints(4, 4, 2000).forEach(at -> damaged[at] = (byte) dice.nextInt());
      Throwable thrown = catchThrowable(() -> Elf.read(Files.write(program, damaged)));
      assertThat(thrown).matches(fault -> fault == null || fault instanceof Elf.Malformed);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      armv6l  | Features : half vfp edsp          | armv6 vfp         | armv7
      armv7l  | Features : neon vfpv3 vfpd32      | armv7 neon        | armv8
      aarch64 | Features : fp asimd               | armv8 neon vfpv4  | sve
      riscv64 | isa : rv64imafdc_zicsr_zba        | m c zba           | v
      x86_64  | flags : sse4_2 avx2\\nflags : sse4_2 | sse4_2        | avx2
      """)
  void aProcessorsFeaturesGetTheNamesThatFilesDemand(
      String machine, String cpuinfo, String has, String lacks) {
    assertThat(Instructions.offeredBy(machine, cpuinfo.translateEscapes()))
        .contains(has.split(" "))
        .doesNotContain(lacks);
  }
}
