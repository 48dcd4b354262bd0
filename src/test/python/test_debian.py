"""How the Debian engine mends a sysroot, and which host packages it adds."""

import os
import tempfile
import unittest
from email import message_from_string
from pathlib import Path

import alternatives
import sysroot_paths
import trees
from generators import generators_for
from host_programs import relocate_pkg_config


class InARoot(unittest.TestCase):
    def setUp(self):
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory()))
        trees.create_root(self.root)

    def put(self, path, text=""):
        file = trees.inside(self.root, path)
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text)
        return file


class Alternatives(InARoot):
    def install(self, *scripts):
        offers = [alternatives.offered_by(text.encode(), self.root, "arm64") for text in scripts]
        alternatives.make_links(self.root, sum(offers, []))

    def test_the_highest_priority_wins_with_its_slaves(self):
        for name in ("slow/libx.so", "slow/libx.a", "fast/libx.so", "fast/libx.a"):
            self.put(f"/usr/lib/{name}", name)
        script = """set -e
            kind={}
            if [ "$1" = configure ] && [ -e /usr/lib/$kind/libx.so ]; then
                update-alternatives --install /usr/lib/libx.so x /usr/lib/$kind/libx.so {} \\
                    --slave /lib/libx.a x.a /usr/lib/$kind/libx.a
            fi"""

        self.install(*(script.format(*o) for o in (("slow", 9), ("fast", 10), ("absent", 99))))

        self.assertEqual(os.readlink(self.root / "usr/lib/libx.so"), "fast/libx.so")
        self.assertEqual((self.root / "usr/lib/libx.a").read_text(), "fast/libx.a")

    def test_a_scripts_other_commands_do_nothing(self):
        kept = self.put("/usr/lib/kept")

        self.install(f"rm {kept}; ldconfig; update-alternatives --install /usr/x x /lib/kept 1")

        self.assertEqual((self.root / "usr/x").resolve(), kept.resolve())
        self.assertTrue(kept.exists())


class HardLinks(InARoot):
    def test_a_large_file_is_kept_once(self):
        driver = self.put("/usr/lib/a.so", "x" * (2 << 20))
        os.link(driver, driver.with_name("b.so"))

        trees.replace_hard_links(self.root)

        self.assertEqual(os.readlink(driver.with_name("b.so")), "a.so")
        self.assertFalse(driver.is_symlink())


class AbsolutePaths(InARoot):
    def test_cmake_files_lead_into_the_sysroot_except_to_the_targets_programs(self):
        self.put("/usr/lib/libx.so")
        self.put("/usr/bin/perl")
        lent = self.put("/usr/bin/moc")
        file = self.put(
            "/usr/lib/cmake/XConfig.cmake",
            'set(X "/usr/lib/libx.so;/usr/lib/absent.so" /usr/bin/perl /usr/bin/moc)',
        )

        sysroot_paths.reroot_cmake_files(self.root, {lent})

        self.assertEqual(
            file.read_text().replace("${CMAKE_SYSROOT}", "@"),
            'set(X "@/usr/lib/libx.so;/usr/lib/absent.so" /usr/bin/perl @/usr/bin/moc)',
        )

    def test_the_host_gets_a_generators_module_and_no_librarys(self):
        lent = self.put("/usr/bin/scanner")
        self.put("/usr/lib/a/pkgconfig/scanner.pc", "tool=/usr/bin/scanner\n")
        self.put("/usr/lib/a/pkgconfig/library.pc", "tool=/usr/bin/scanner\nLibs: -lx\n")

        sysroot_paths.share_tool_modules(self.root, self.root / "host", {lent})

        self.assertEqual(os.listdir(self.root / "host/usr/share/pkgconfig"), ["scanner.pc"])

    def test_a_host_module_names_its_own_folder(self):
        file = self.put("/usr/lib/pkgconfig/x.pc", "prefix=/usr\nCflags: -I/usr/include/x\n")

        relocate_pkg_config(file, self.root)

        self.assertEqual(
            file.read_text().replace("${pcfiledir}/../../..", "@"),
            "prefix=@/usr\nCflags: -I@/usr/include/x\n",
        )


class Generators(unittest.TestCase):
    def test_they_are_the_foreign_tools_of_development_packages_or_listed(self):
        controls = [
            message_from_string(f"Package: {name}\nArchitecture: arm64\n{more}")
            for name, more in {
                "libw-dev": "Depends: libw0 (= 1), libw-bin (= 1), libc-dev-bin",
                "libw-bin": "Multi-Arch: foreign",
                "libc-dev-bin": "Multi-Arch: foreign",
                "libw0": "Depends: daemon-bin",
                "daemon-bin": "Multi-Arch: foreign",
            }.items()
        ]

        self.assertEqual(
            generators_for(controls, {"libw-dev": ["wc"], "absent": ["other"]}),
            {"libw-bin": "libw-bin", "wc": "libw-dev"},
        )
