package io.sdkfactory.client.editor;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.client.Shell;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.NativeRoot;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** This machine's compiler stands in for an SDK's, and a shell for the device. */
class KitTest {
  @TempDir Path folder;
  private NativeRoot project;
  private Kit kit;

  @BeforeEach
  void makeAnSdk() throws Exception {
    project = new NativeRoot(Files.createDirectory(folder.resolve("my project")));
    Path tools = Files.createDirectories(folder.resolve("sdk/bin"));
    Path ssh =
        Files.writeString(
            tools.resolve("ssh"),
            "#!/bin/bash\necho \"${!#}\" | grep -o \"'put' .*\" >>%s/sent\nTMPDIR=%<s exec env -u LD_LIBRARY_PATH sh -c \"${!#}\""
                .formatted(folder));
    assertThat(ssh.toFile().setExecutable(true)).isTrue();
    kit =
        new Kit(
            Files.writeString(
                folder.resolve("sdk/environment-setup-a"),
                "export CC=gcc CXX=g++ SDKTARGETSYSROOT=/ TARGET_PREFIX=$(gcc -dumpmachine)- PATH=%s:$PATH"
                    .formatted(tools)));
    assertThat(kit.ensure(new Shell(System.getenv()))).isPresent();
  }

  private Command run(String script) throws Exception {
    return Command.run(
        project.top(),
        "bash",
        "-c",
        ". \"$0\"; . \"$1\"; run=$2; " + script,
        kit.script(),
        kit.ensure(new Shell(System.getenv())).orElseThrow(),
        kit.file("run-target"));
  }

  @Test
  void cmakeAndMesonRunTheirTestsThroughTheRunner() throws Exception {
    Files.writeString(
        project.top().resolve("a.c"),
        "#include <stdlib.h>\nint main() { return !getenv(\"LD_LIBRARY_PATH\"); }");
    Files.writeString(
        project.top().resolve("CMakeLists.txt"),
        "cmake_minimum_required(VERSION 3.21)\nproject(a C)\nenable_testing()\nadd_executable(a a.c)\nadd_test(NAME a COMMAND a)\n");
    Files.writeString(
        project.top().resolve("meson.build"),
        "project('a', 'c')\ntest('a', executable('a', 'a.c'))\n");

    Command done =
        run(
            "cmake -B b && cmake --build b && ctest -V --test-dir b && meson setup m && meson test -v -C m");

    assertThat(done.status()).as(done.output()).isZero();
    assertThat(done.output())
        .containsSubsequence(
            "Test command: " + kit.file("run-target"), "100% tests passed", "run-target", "OK");
  }

  @Test
  void conansPackagesKeepTheirPathsAndItsToolsGetNoneOfTheSdksVariables() throws Exception {
    Path sysroot = Files.createDirectories(folder.resolve("other/root/pc")).getParent();
    String module = "Name: a\nDescription: a\nVersion: 1.2\nCflags: -I%s\n";
    Files.writeString(sysroot.resolve("pc/libzstd.pc"), module.formatted("/include/zstd"));
    Files.writeString(project.top().resolve("own.pc"), module.formatted("/conan/own"));
    kit =
        new Kit(
            Files.writeString(
                sysroot.resolveSibling("environment-setup-a"),
                Files.readString(kit.script())
                    + " SDKTARGETSYSROOT=%s PKG_CONFIG_PATH=%<s/pc".formatted(sysroot)));

    Command flags =
        run(
            "CONAN_HOME=/conan PKG_CONFIG_PATH=. $SDK_FACTORY_KIT/conan-pkg-config --cflags own libzstd");

    assertThat(flags.output()).contains("-I/conan/own", "-I" + sysroot + "/include/zstd");
    assertThat(kit.file("conan-host")).content().contains("[platform_requires]\nzstd/1.2\n");
    assertThat(kit.file("conan-build"))
        .content()
        .contains("\nCC=!\n", "\nCMAKE_TOOLCHAIN_FILE=!\n");
  }

  @Test
  void aDeviceGetsWhatChangedAndGivesBackOutputAndStatus() throws Exception {
    project.library("usr/lib/liba.so.1", "int f(){return 7;}");
    project.compile(
        "a",
        "int main(int n, char **v){printf(\"[%s] %c\", v[1], getchar()); return f();}",
        "-l:liba.so.1",
        "-Wl,-rpath,$ORIGIN/usr/lib");
    String start = "echo y | SDK_FACTORY_SSH=board $run ./a \"it's \\$HOME\"";

    assertThat(run(start)).isEqualTo(new Command(7, "[it's $HOME] y"));
    project.library("usr/lib/liba.so.1", "int g(){}");
    Command refused = run(start);

    assertThat(refused.status()).isEqualTo(12);
    assertThat(refused.output())
        .contains("will not load", "undefined symbol: f")
        .doesNotContain("[it's");
    assertThat(Files.readAllLines(folder.resolve("sent")))
        .hasSize(3)
        .filteredOn(line -> line.contains("liba.so.1"))
        .hasSize(2);
  }

  @Test
  void aSignalReachesTheProgramOnTheDevice() throws Exception {
    project.compile(
        "a",
        "#include <signal.h>\nvoid end(int n){write(1, \"bye\", 3); _exit(3);} int main(){signal(SIGTERM, end); write(1, \"up\\n\", 3); sleep(30);}");

    assertThat(
            run(
                "mkfifo out; SDK_FACTORY_SSH=board $run ./a >out & { read; kill $!; cat; } <out; wait $!"))
        .isEqualTo(new Command(3, "bye"));
  }
}
