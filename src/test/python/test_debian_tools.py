"""How the Debian engine makes the host's programs work from any folder, and for the target."""

import os
import runpy
import subprocess
from dataclasses import replace

import host_programs
import sysroot_paths
import toolchain
import trees
from jobs import InAJob, elf_header
from layout import PLACEHOLDER, Layout
from optional_tools import configure_tools
from templates import render
from test_debian_packages import ARM64

TRIPLET = "aarch64-linux-gnu"
PRINTS_ARGUMENTS = 'printf "%s\\n" "$@"'


def lines_from(*command):
    return subprocess.check_output(command, text=True).splitlines()


class InAnSdk(InAJob):
    def setUp(self):
        super().setUp()
        self.sdk = Layout(ARM64, self.root / "sdk")
        trees.create_root(self.sdk.host)
        trees.create_root(self.sdk.sysroot)

    def ask(self, **fields):
        self.sdk = Layout(replace(ARM64, **fields), self.sdk.tree)

    def install(self, *programs):
        return [self.put_program(self.sdk.programs / name, PRINTS_ARGUMENTS) for name in programs]

    def programs(self):
        return set(os.listdir(self.sdk.programs))


class Templates(InAnSdk):
    def test_a_name_without_a_value_is_an_error(self):
        with self.assertRaisesRegex(KeyError, "RUST_TARGET"):
            render("rust.sh", self.root / "rust.sh")

    def test_the_environment_script_names_the_placeholder_and_not_the_build_folder(self):
        self.load("debian/build").write_environment(self.sdk)

        text = (self.sdk.tree / f"environment-setup-{TRIPLET}").read_text()
        self.assertIn(f"{PLACEHOLDER}/sysroots/{TRIPLET}", text)
        self.assertNotIn(str(self.root), text)


class HostPrograms(InAnSdk):
    def setUp(self):
        super().setUp()
        self.libraries = self.sdk.host / "usr/lib/x86_64-linux-gnu"
        self.put_program(self.libraries / "ld-linux-x86-64.so.2", PRINTS_ARGUMENTS)
        self.stand_in("readelf", "echo 'Library runpath: [/usr/lib/own:$ORIGIN:/usr/lib/absent]'")

    def relocate(self):
        host_programs.relocate(self.sdk.host, self.libraries, toolchain.default_arguments(self.sdk))

    def test_a_program_starts_with_the_sdks_loader_wherever_it_is_installed(self):
        gcc = self.put(self.sdk.programs / f"{TRIPLET}-gcc-12", elf_header(segment=3))
        (self.sdk.host / "usr/lib/own").mkdir()
        self.relocate()
        moved = self.sdk.tree.rename(self.root / "with space") / gcc.relative_to(self.sdk.tree)

        *_, folders, _, name, program, sysroot, argument = lines_from(moved, "a b.c")

        self.assertEqual([os.path.basename(one) for one in folders.split(":")],
                         ["x86_64-linux-gnu", "lib", "own"])
        self.assertEqual((name, program), (str(moved), f"{moved.parent}/.{gcc.name}.elf"))
        self.assertTrue(os.path.samefile(sysroot.removeprefix("--sysroot="),
                                         self.root / "with space/sysroots" / TRIPLET))
        self.assertEqual(argument, "a b.c")

    def test_libraries_static_programs_and_foreign_files_are_not_wrapped(self):
        files = {
            "libc.so.6": elf_header(segment=3),
            "static": elf_header(),
            "i386": elf_header(bits=32, segment=3),
            "empty": b"",
        }
        for name, content in files.items():
            self.put(self.sdk.programs / name, content)

        self.relocate()

        self.assertEqual({one.name: one.read_bytes() for one in self.sdk.programs.iterdir()}, files)

    def test_a_python_script_starts_the_sdks_python_and_is_still_python(self):
        self.install("python3.11")
        tool = self.put(self.sdk.programs / "tool", "#!/usr/bin/env python3\nanswer = 42\n")
        tool.chmod(0o755)

        self.relocate()

        self.assertEqual(lines_from(tool, "x"), [str(tool), "x"])
        self.assertEqual(runpy.run_path(str(tool))["answer"], 42)

    def test_a_script_that_imports_from_the_future_is_left_alone(self):
        text = '#!/usr/bin/python3\n"""A."""\nfrom __future__ import annotations\n'
        tool = self.put(self.sdk.programs / "tool", text)

        host_programs.start_with(self.sdk.programs / "python3.11", tool)

        self.assertEqual(tool.read_text(), text)


class Toolchain(InAnSdk):
    def test_copies_of_the_targets_libraries_and_the_machines_own_tools_are_left_out(self):
        left_out = ["libc6-arm64-cross", "perl-base", "gcc-12", "binutils-x86-64-linux-gnu"]
        kept = [f"gcc-12-{TRIPLET}", f"binutils-{TRIPLET}", "gcc-12-base", "make", "libc6"]

        self.assertEqual([n for n in left_out + kept if toolchain.is_left_out(ARM64, n)], left_out)

    def test_a_native_sdk_keeps_the_native_compiler(self):
        self.assertFalse(toolchain.is_left_out(replace(ARM64, machine="amd64"), "gcc-12"))

    def test_programs_get_names_without_a_version_but_none_without_the_triplet(self):
        self.install(f"{TRIPLET}-gcc-12", f"{TRIPLET}-lto-dump-12", "gcc-12", "pkgconf")
        plugin = self.put(self.sdk.host / f"usr/lib/gcc-cross/{TRIPLET}/12/liblto_plugin.so", "")

        toolchain.add_plain_names(self.sdk)

        self.assertTrue((self.sdk.host / "usr/lib/bfd-plugins" / plugin.name).samefile(plugin))
        prefixed = {f"{TRIPLET}-{name}" for name in ("gcc", "gcc-12", "pkg-config")}
        self.assertEqual(self.programs(), {*prefixed, "pkg-config", "pkgconf"})

    def test_the_compiler_borrows_from_the_sysroot_only_what_it_lacks(self):
        own = self.put(self.sdk.host / f"usr/lib/gcc-cross/{TRIPLET}/12/cc1", "host")
        for path in (f"lib/gcc/{TRIPLET}/12/cc1", f"lib/gcc/{TRIPLET}/12/libgcc.a",
                     f"include/{TRIPLET}/c++/12/config.h"):
            self.put(self.sdk.sysroot / "usr" / path, "target")

        toolchain.borrow_runtime_from_sysroot(self.sdk)

        header = self.sdk.host / f"usr/{TRIPLET}/include/c++/12/{TRIPLET}/config.h"
        found = [file.read_text() for file in (own, own.with_name("libgcc.a"), header)]
        self.assertEqual(found, ["host", "target", "target"])


class OptionalTools(InAnSdk):
    def test_only_the_tools_that_are_there_get_settings(self):
        self.install("rustc", "swig4.0")

        configure_tools(self.sdk)

        fragments = self.sdk.host / "environment-setup.d"
        self.assertEqual(sorted(os.listdir(fragments)), ["rust.sh", "swig.sh"])
        self.assertIn("=aarch64-unknown-linux-gnu", (fragments / "rust.sh").read_text())

    def test_gdb_is_the_one_for_every_architecture(self):
        multiarch, *_ = self.install("gdb-multiarch", "gdb", ".gdb.elf")

        configure_tools(self.sdk)

        for name in ("gdb", f"{TRIPLET}-gdb"):
            self.assertEqual((self.sdk.programs / name).resolve(), multiarch)
        self.assertNotIn(".gdb.elf", self.programs())

    def test_meson_gets_the_cross_file_only_to_set_up_and_unless_it_is_given_one(self):
        (meson,) = self.install("meson")

        configure_tools(self.sdk)

        self.assertRegex(" ".join(lines_from(meson, "b")), r"^setup --cross-file \S+\.cross b$")
        self.assertEqual(lines_from(meson, "compile"), ["compile"])
        self.assertEqual(lines_from(meson, "--native-file=x"), ["setup", "--native-file=x"])

    def test_python_is_on_the_path_only_if_the_spec_asks_for_it(self):
        for asked, is_there in (("python3-yaml", True), ("meson", False)):
            with self.subTest(asked):
                self.ask(hostPackages=[asked])
                self.install("python3")
                configure_tools(self.sdk)
                self.assertEqual("python3" in self.programs(), is_there)

    def test_with_the_targets_headers_python_describes_the_target(self):
        self.ask(packages=["libpython3-dev"])
        trees.link(self.sdk.programs / "python3", *self.install("python3.11"))
        data = "usr/lib/python3.11/_sysconfigdata__{}.py"
        names = ("CONFINCLUDEPY", "INCLUDEDIR", "INCLUDEPY", "LIBDIR", "LIBPC", "LIBPL")
        values = dict.fromkeys(names, "/usr/x")
        self.put(self.sdk.sysroot / data.format(TRIPLET), f"build_time_vars = {values}\n")
        ours = self.put(self.sdk.host / data.format("x86_64-linux-gnu"))

        configure_tools(self.sdk)

        described = runpy.run_path(str(ours))["build_time_vars"]
        self.assertEqual(described["INCLUDEPY"], f"{self.sdk.sysroot}/usr/x")
        self.assertEqual(lines_from(self.sdk.programs / "python3", "-V"), ["-V"])


class Sysroot(InAnSdk):
    def test_only_programs_outside_the_hosts_library_folder_are_lent(self):
        programs = ["/usr/bin/moc", "/usr/lib/libx.so.1", "/usr/lib/x86_64-linux-gnu/tool"]
        for path in programs:
            self.put_program(trees.inside(self.sdk.host, path))
        self.put(self.sdk.host / "usr/share/data")

        lent = sysroot_paths.lend_programs(self.sdk, ["/usr/bin", "/usr/share/data", *programs])

        self.assertEqual([path.resolve() for path in lent], [self.sdk.programs / "moc"])

    def test_qmake_is_given_the_sysroots_folders_and_a_compiler_of_several_words(self):
        script = "printf '%s\\n' -qtconf /usr/lib/qt6.conf QMAKE_CC=${CC:-gcc}"
        self.put_program(self.sdk.sysroot / f"usr/bin/{TRIPLET}-qmake6", script)
        os.environ["CC"] = "gcc --sysroot=x"

        sysroot_paths.reroot_qt(self.sdk)

        _, conf, compiler = lines_from(self.sdk.programs / "qmake6")
        self.assertEqual(os.path.normpath(conf), f"{self.sdk.sysroot}/usr/lib/qt6.conf")
        self.assertEqual(compiler, "QMAKE_CC=gcc --sysroot=x")

    def test_qmake_is_told_once_where_the_hosts_moc_is(self):
        targets = "LibraryExecutables=lib/qt6/libexec\n"
        for given in (targets, f"{targets}Host{targets}"):
            conf = self.put(self.sdk.sysroot / f"usr/lib/{TRIPLET}/qt6/qt6.conf", given)

            sysroot_paths.reroot_qt(self.sdk)

            self.assertEqual(conf.read_text(), f"{targets}Host{targets}")

    def test_the_kernels_makefile_includes_its_neighbour_in_the_sysroot(self):
        headers = self.sdk.sysroot / "usr/src"
        self.put(headers / "linux-headers-6-common/Makefile", "all:\n\t@echo common\n")
        own = self.put(headers / "linux-headers-6-arm64/Makefile",
                       "include /usr/src/linux-headers-6-common/Makefile\n")

        sysroot_paths.reroot_kernel_headers(self.sdk.sysroot)

        self.assertEqual(lines_from("make", "--silent", "-C", own.parent), ["common"])
