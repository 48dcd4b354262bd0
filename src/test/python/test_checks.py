"""The programs that try an SDK out, with stand-ins for its compiler and for qemu."""

import os
import subprocess

import advise
import elf
import emulate
from jobs import CONTAINERS, InAJob, elf_header


class Architectures(InAJob):
    def check(self, architecture, header):
        self.run_main(elf, "check", architecture, self.put("hello", header))

    def test_the_emulator_goes_by_machine_width_and_byte_order(self):
        for processor in ((183, 64, "big"), (8, 32, "little"), (62, 32, "little"), (999, 64)):
            self.run_main(elf, "emulator", self.put("hello", elf_header(*processor)))

        self.assertEqual(self.printed.getvalue(), "qemu-aarch64_be\nqemu-mipsel\n")

    def test_a_program_for_the_host_is_refused(self):
        self.check("aarch64", elf_header(183))

        with self.assert_exits("is for x86_64, but the SDK's target is aarch64"):
            self.check("aarch64", elf_header(62))

    def test_mips64_may_have_a_narrow_abi_but_not_the_other_byte_order(self):
        self.check("mips64el", elf_header(8, 32, "little"))

        with self.assert_exits("target is mips64el"):
            self.check("mips64el", elf_header(8, 32, "big"))

    def test_an_unknown_architecture_is_skipped_and_a_missing_one_fails(self):
        with self.assert_exits("^77$"):
            self.check("microblaze", elf_header())
        with self.assert_exits("does not set OECORE_TARGET_ARCH"):
            self.check("", elf_header())

    def test_a_script_or_a_cut_file_is_no_elf_file(self):
        for content in (b"#!/bin/sh\n" * 9, elf_header()[:19]):
            with self.subTest(content), self.assert_exits("is not an ELF file"):
                self.check("x86_64", content)


class Emulation(InAJob):
    def check(self, script, models=("max", None, "old")):
        return emulate.check([str(self.put_program("qemu-x", script))], list(models), "hello")

    def test_each_architectures_list_of_processors_is_read(self):
        for listing, models in {
            "Available CPUs:\n  cortex-a53\n  max": ["cortex-a53", "max"],
            "x86 core2duo  Intel\n\nRecognized CPUID flags:\n  sse2": ["core2duo"],
            "PowerPC e500mc  PVR 80230020": ["e500mc"],
            "MIPS '24Kc'": ["24Kc"],
        }.items():
            with self.subTest(listing):
                qemu = self.put_program("qemu-x", f'echo "{listing}"')
                self.assertEqual(emulate.models_of(str(qemu)), models)

    def test_the_fullest_processor_comes_first_then_the_tunes_then_the_default(self):
        order = emulate.in_order_of_fit(["a7", "A53", "max"], "gcc -mcpu=a53+crc")

        self.assertEqual(order, ["max", "A53", None, "a7"])
        self.assertEqual(emulate.in_order_of_fit([], ""), [None])

    def test_an_illegal_instruction_leads_to_the_next_processor(self):
        script = 'ulimit -c 0; [ "$2" = old ] || kill -ILL $$; echo "hello: 42"'

        self.assertTrue(self.check(script))
        self.assertFalse(self.check(script, ["max", None]))

    def test_a_wrong_answer_or_status_fails(self):
        with self.assert_exits("hello: 420\nhello ended with status 0 under qemu-x"):
            self.check("echo 'hello: 420'")
        with self.assert_exits("status 3"):
            self.check("echo 'hello: 42'; exit 3")

    def test_a_program_that_hangs_fails(self):
        self.patch(emulate, "SECONDS", 0.05)

        with self.assert_exits("hello did not end"):
            self.check("exec sleep 60")


class Advisories(InAJob):
    def advise(self, script):
        self.patch(advise, "HERE", self.root)
        self.patch(advise, "NAMES", ("one",))
        os.environ["TEST_SDK"] = "/work/sdk"
        self.put_program("advisories/one", script)
        (found,) = advise.advise([self.put("environment-setup-x", "echo noise; export CC=gcc")])
        return found.result, found.detail, found.warnings

    def test_findings_are_sorted_and_given_once_whatever_the_status(self):
        found = self.advise('printf "finding: %s\\n" z "$CC" z; echo other')

        self.assertEqual(found, ("warned", None, ["gcc", "z"]))

    def test_without_findings_the_status_decides(self):
        self.assertEqual(self.advise("echo fine"), ("passed", None, []))
        self.assertEqual(self.advise("echo a; echo no Go; exit 77"), ("skipped", "no Go", []))
        self.assertEqual(self.advise("seq 9; exit 1"), ("warned", None, ["5\n6\n7\n8\n9"]))
        self.assertEqual(self.advise("exit 2"), ("warned", None, ["it ended with status 2"]))

    def test_a_flood_of_findings_is_cut(self):
        _, _, warnings = self.advise("seq -f 'finding: %02g' 25")

        self.assertEqual(warnings[-2:], ["20", "and 5 more"])

    def test_paths_that_differ_from_run_to_run_are_left_out(self):
        _, _, warnings = self.advise('echo "finding: $PWD/a.c $TEST_SDK/sysroots/arm/usr/b.h"')

        self.assertEqual(warnings, ["a.c /usr/b.h"])

    def test_one_that_is_late_is_stopped_and_skipped(self):
        self.patch(advise, "SECONDS", 0.05)
        finish, processes = advise.finish, []
        self.patch(advise, "finish", lambda *a: processes.append(a[0].process) or finish(*a))

        self.assertEqual(self.advise("sleep 60"), ("skipped", "it was stopped after 0.05 s", []))
        self.assertEqual(processes[0].wait(), -9)


class HostHeaders(InAJob):
    def findings(self, *folders):
        listing = "".join(f" {folder}\n" for folder in folders)
        search = f"#include <...> search starts here:\n{listing}End of search list."
        self.put("sdk/include/stddef.h")
        compiler = self.put_program("sdk/gcc", f"echo '{search}' >&2")
        os.environ.update(TEST_SDK=str(self.root / "sdk"), CC=f"{compiler} --sysroot=x")
        return subprocess.check_output(CONTAINERS / "test/advisories/host-headers", text=True)

    def test_the_missing_sysroot_of_yoctos_gcc_is_not_the_hosts(self):
        self.assertEqual(self.findings(self.root / "sdk/include", "/not/exist/usr/include/"), "")

    def test_a_folder_of_the_host_is_named(self):
        folder = self.put("usr/include/stdio.h").parent

        self.assertIn(f"reads the host's {folder}.", self.findings(folder))


class RunChecks(InAJob):
    def setUp(self):
        super().setUp()
        self.program = self.load("test/run-checks")
        self.patch(self.program, "HERE", self.root)
        self.patch(self.program, "advise", lambda scripts: [])
        for name in ("install", "packages", "environment", "devtool", "host-tools",
                     *sum(self.program.COMPILER_CHECKS, [])):
            self.put_program(f"checks/{name}")
        self.put_program("describe-toolchain", 'echo "compiler: $CC"; echo "libc: musl: 1"')
        self.put("work/sdk/environment-setup-a", "export CC=gcc-a")
        execute, mkdtemp = self.program.execute, self.program.tempfile.mkdtemp
        self.patch(self.program, "execute", lambda *a: execute(*a[:2], self.path(a[2])))
        self.patch(self.program.tempfile, "mkdtemp", lambda **_: mkdtemp())

    def results(self, kind="standard"):
        self.run_main(self.program, kind, "/sdk/x.sh")
        return {check["name"]: check for check in self.report("tests.json")["checks"]}

    def test_a_failed_installation_ends_the_checks(self):
        self.put_program("checks/install", "exit 9")

        self.assertEqual(
            list(self.results().values()),
            [{"name": "install", "script": None, "result": "failed", "detail": "exit status 9"}],
        )

    def test_after_another_failure_the_rest_run_and_its_last_lines_are_kept(self):
        self.put_program("checks/c", "seq 100; exit 1")
        self.put_program("checks/meson", "echo a; echo no Meson; exit 77")

        results = self.results()

        self.assertEqual(results["c"]["detail"].split(), [str(n) for n in range(71, 101)])
        self.assertEqual(results["cmake"]["result"], "passed")
        self.assertEqual(results["meson"]["detail"], "no Meson")
        self.assertIsNone(self.report("tests.json")["compiler"])

    def test_each_script_is_tried_and_the_first_describes_the_toolchain(self):
        self.put("work/sdk/environment-setup-b", "export CC=gcc-b")

        self.assertEqual(self.results()["c"]["script"], "environment-setup-b")
        report = self.report("tests.json")
        self.assertEqual((report["compiler"], report["libc"]), ("gcc-a", "musl: 1"))

    def test_the_kind_chooses_the_checks(self):
        self.assertEqual(list(self.results("buildtools"))[2:], ["environment", "host-tools"])
        self.assertEqual(list(self.results("extensible"))[3:5], ["devtool", "c"])


class InASysroot(InAJob):
    def setUp(self):
        super().setUp()
        self.sysroot = self.root / "sysroot"
        os.environ.update(SDKTARGETSYSROOT=str(self.sysroot), TEST_SDK="/work/sdk")
        os.environ.update(OECORE_TARGET_OS="linux", CMAKE_TOOLCHAIN_FILE="toolchain.cmake")

    def findings(self, advisory, **modules):
        self.put("job/modules.json", {"requested": [], "recipes": {}, **modules})
        self.load(f"test/advisories/{advisory}").main()
        return [line.removeprefix("finding: ") for line in self.printed.getvalue().splitlines()]


class SysrootAdvisory(InASysroot):
    def test_an_empty_sysroot_is_skipped(self):
        with self.assert_exits("^77$"):
            self.findings("sysroot")

    def test_a_link_dangles_only_if_builds_use_it_and_the_sysroot_lacks_its_target(self):
        folder = self.put("sysroot/usr/lib/libx.so.1").parent
        (folder / "systemd").mkdir()
        for name, target in {
            "libx.so": "/usr/lib/libx.so.1",
            "liby.so": "/bin/sh",
            "ssl": "../../etc/ssl",
            "systemd/unit": "absent",
        }.items():
            (folder / name).symlink_to(target)

        self.assertEqual(
            self.findings("sysroot"),
            ["The link /usr/lib/liby.so leads to /bin/sh, which is not there."],
        )

    def test_a_build_path_counts_except_in_a_comment_a_prefix_map_or_the_sdk(self):
        self.put("sysroot/a.pc", "Cflags: -I/work/build/tmp/include")
        self.put("sysroot/b.pc", "# /work/a/b\n-ffile-prefix-map=/work/a/b=/ -I/work/sdk/a/b"
                                 " ${prefix}/build/a/b")

        self.assertEqual(
            self.findings("sysroot"),
            ["/a.pc names /work/build/tmp/include, a path of the machine that built it."],
        )

    def test_an_absent_archive_suggests_the_recipes_staticdev(self):
        self.put("sysroot/usr/lib/libx.so.1")
        self.put("sysroot/usr/lib/cmake/x/Targets.cmake",
                 'IMPORTED_LOCATION "${P}/libx.so.1"\nIMPORTED_LOCATION "${P}/libx.a"\n'
                 'if(EXISTS "${P}/libmaybe.a")')

        (finding,) = self.findings("sysroot", recipes={"/usr/lib/cmake/x/XConfig.cmake": "x"})

        self.assertRegex(finding, "names libx.a, which the sysroot lacks. Add x-staticdev")


class LibrariesAdvisory(InASysroot):
    def link(self, compiler):
        self.put("sysroot/x.pc")
        self.stand_in("pkg-config", 'echo -lx -lpthread; [ "$5" != --static ] || echo -lm')
        os.environ["CXX"] = str(self.put_program("c++", compiler))
        return self.findings("libraries", requested=["/x.pc"])

    def test_with_no_module_it_is_skipped(self):
        with self.assert_exits("^77$"):
            self.findings("libraries", requested=["/absent.pc"])

    def test_a_missing_dependency_counts_even_if_the_linker_only_warns(self):
        self.assertEqual(
            self.link("echo 'ld: warning: liby.so, needed by libx.so, not found (try -rpath)'"),
            ["The pkg-config module x does not link: liby.so, needed by libx.so, not found"],
        )

    def test_a_library_that_is_only_an_archive_is_linked_whole(self):
        self.put("sysroot/usr/lib/libx.a")
        self.put("sysroot/usr/lib/libpthread.a")

        self.assertEqual(self.link('echo "$@" >arguments'), [])
        self.assertIn("--whole-archive -lx -Wl,--no-whole-archive -lx -lpthread -lm",
                      (self.work / "arguments").read_text())

    def test_only_the_cmake_packages_that_users_load_are_tried(self):
        self.stand_in("cmake", "printf 'CMake Error at x:\\n  No such\\n  file\\n'; exit 1")
        files = ["Qt6Core/Qt6CoreConfig", "Qt6CoreTools/Qt6CoreToolsConfig", "Qt6/OtherConfig"]
        for file in files:
            self.put(f"sysroot/{file}.cmake")

        self.assertEqual(
            self.findings("libraries", requested=[f"/{file}.cmake" for file in files]),
            ["The CMake package Qt6Core does not link: No such file"],
        )
