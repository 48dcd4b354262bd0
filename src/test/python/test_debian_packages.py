"""How the Debian engine unpacks and reports packages, on small ones made here."""

import gzip
import os
import shutil
import subprocess
import tarfile
from dataclasses import asdict, replace
from email import message_from_string
from io import BytesIO

import alternatives
import cache
import package_feed
import package_reports
import request
import decoded
import trees
from controls import control_of, names_in, source_of, upstream_version, version_order
from debs import ARM64, WithPackages
from jobs import InAJob
from layout import Layout
from notes import Notes, paths_in
from request import Deb, Repository


class Requests(WithPackages):
    def test_a_cross_compiler_is_named_for_its_triplet_and_a_native_one_is_not(self):
        from_arm = replace(ARM64, machine="amd64", host="aarch64")

        self.assertEqual(ARM64.wanted("host")[0], "g++-12-aarch64-linux-gnu")
        self.assertEqual(from_arm.wanted("host")[0], "g++-12-x86-64-linux-gnu")
        self.assertEqual(replace(ARM64, machine="amd64").wanted("host")[0], "g++-12")

    def test_a_host_tool_brings_what_makes_it_work_for_the_target(self):
        asked = replace(ARM64, packages=["libz-dev"], hostPackages=["gdb", "rustc"])

        self.assertEqual(asked.wanted("host")[-3:], ["gdb", "rustc", "gdb-multiarch"])
        self.assertEqual(asked.wanted("target")[-2:], ["libz-dev", "libstd-rust-dev"])

    def test_rusts_target_keeps_the_abi(self):
        self.assertEqual(request.MACHINES["armhf"].rust_target, "armv7-unknown-linux-gnueabihf")

    def test_pins_and_repositories_are_read_as_records(self):
        extra = Repository("https://example.org", "stable", ["main"], "/job/key.asc")
        asked = replace(ARM64, pins=[Deb("host", "make", "4", "ab")], repositories=[extra])
        self.put("job/request.json", asdict(asked))

        self.assertEqual(request.read_request(), asked)

    def test_a_damaged_or_absent_download_is_not_cached(self):
        deb = self.deb("libx")
        self.assertTrue(cache.Cache(ARM64).file(deb))

        self.file(deb).write_bytes(self.file(deb).read_bytes()[:-1])
        self.assertFalse(cache.Cache(ARM64).file(deb))
        self.file(deb).unlink()
        self.assertFalse(cache.Cache(ARM64).file(deb))


class Controls(InAJob):
    def test_versions_sort_as_dpkg_has_them(self):
        versions = ["1:0.1", "1.0-1+b1", "1.0", "1.0~rc1-1", "1.0-1", "1.0-1~deb12u2", "1.0a-1",
                    "1.0-1+deb12u10", "1.0-1+deb12u9", "1.0+dfsg-1", "1.0-0~", "1.10", "1.9-2-1"]
        ordered = sorted(versions, key=version_order)

        for older, newer in zip(ordered, ordered[1:]):
            subprocess.check_call(["dpkg", "--compare-versions", older, "lt", newer])

    def test_names_lose_their_versions_and_architectures(self):
        control = message_from_string("Pre-Depends: a (>= 1:2)\nDepends: b:any | c(<< 3),\n d+\n")

        self.assertEqual(
            names_in(control, "Pre-Depends", "Absent", "Depends"), ["a", "b", "c", "d+"]
        )

    def test_the_source_has_a_version_only_if_the_control_file_gives_one(self):
        for field, source in {"": "libx", "Source: x": "x", "Source: x (1:2-3)": "x@1:2-3"}.items():
            with self.subTest(field):
                self.assertEqual(source_of(message_from_string(f"Package: libx\n{field}")), source)

    def test_the_upstream_version_has_no_epoch_or_revision(self):
        self.assertEqual(upstream_version("1:2.0-rc1-3+b1"), "2.0-rc1")
        self.assertEqual(upstream_version("2.0"), "2.0")


class Unpacking(WithPackages):
    def setUp(self):
        super().setUp()
        self.tree = self.root / "tree"
        trees.create_root(self.tree)

    def test_a_decoded_copy_stands_in_for_its_package_unless_it_is_damaged(self):
        deb = self.deb("libx", files={"usr/a": "x"})
        decoded.keep(deb, self.file(deb))

        def read(file):
            with decoded.archive_of(deb, file) as archive:
                return archive.read(), decoded.fields_of(deb, file)

        from_copies = read(self.root / "absent")
        for copy in decoded.OWN.iterdir():
            copy.write_bytes(copy.read_bytes()[:-1])

        self.assertEqual(read(self.file(deb)), from_copies)

    def test_lib_stays_a_link_into_usr(self):
        deb = self.deb("libx", files={"lib/a b.so": "x"})

        listed = trees.unpack(decoded.archive_of(deb, self.file(deb)), self.tree)

        self.assertIn("/lib/a b.so", listed)
        self.assertEqual((self.tree / "usr/lib/a b.so").read_text(), "x")
        self.assertTrue((self.tree / "lib").is_symlink())

    def test_no_path_leads_out_of_the_root(self):
        self.assertEqual(trees.inside(self.tree, "/../../etc/x"), self.tree / "etc/x")
        self.assertEqual(trees.inside(self.tree, "/lib/../bin/x"), self.tree / "usr/bin/x")
        self.assertEqual(trees.inside(self.tree, "/"), self.tree)

    def test_tidying_keeps_only_the_copyright_of_the_documents(self):
        for path in ("man/man1/x.1", "doc/x/changelog.gz", "doc/x/copyright", "x/data"):
            self.put(self.tree / "usr/share" / path)

        trees.tidy(self.tree)

        left = [path.name for path in trees.entries(self.tree, trees.is_plain_file)]
        self.assertEqual(left, ["copyright", "data"])

    def test_an_absolute_link_still_works_once_the_root_has_moved(self):
        self.put(self.tree / "lib/libx.so.1", "x")
        (self.tree / "usr/lib/libx.so").symlink_to("/lib/libx.so.1")

        trees.tidy(self.tree)

        moved = self.tree.rename(self.root / "moved")
        self.assertEqual((moved / "usr/lib/libx.so").read_text(), "x")

    def test_a_package_may_have_no_postinst(self):
        scripted = self.deb("a", files={"DEBIAN/postinst": "#!/bin/sh\n"})

        self.assertEqual(alternatives.postinst_of(self.file(scripted)), b"#!/bin/sh\n")
        self.assertEqual(alternatives.postinst_of(self.file(self.deb("b"))), b"")

    def test_a_malformed_alternative_is_ignored(self):
        for call in ("--remove x /x", "--install /x x /y", "--install /x x /y high",
                     "--install /x x /y 1 --slave /z"):
            with self.subTest(call):
                self.assertIsNone(alternatives.parse(call.split()))
        self.assertEqual(alternatives.parse("--quiet --install /x x /y -5".split()).priority, -5)

    def test_a_download_that_has_changed_is_not_unpacked(self):
        deb = self.deb("libx")
        self.file(deb).write_bytes(self.file(self.deb("other")).read_bytes())

        self.put("job/request.json", asdict(ARM64))
        self.put("job/lock.json", {"packages": [asdict(deb)]})

        with self.assert_exits("libx 1 has lost its locked digest"):
            self.load("debian/build").main()

    def test_the_hosts_cc_stays_the_machines_own(self):
        clang = self.deb("clang", side="host", files={"usr/bin/cc": "", "usr/bin/clang": ""})
        sdk = Layout(ARM64, self.work)

        build = self.load("debian/build")

        build.unpack_all(sdk, self.files(clang))
        build.link_alternatives(sdk, self.files(clang))

        self.assertEqual(os.listdir(sdk.programs), ["clang"])


class Reports(WithPackages):
    def test_each_side_has_its_manifest_and_virtual_names_lead_to_real_ones(self):
        files = {
            "usr/lib/pkgconfig/x.pc": "",
            "usr/lib/cmake/x/XTargets.cmake": "",
            "usr/share/doc/libx-dev/copyright": "common-licenses/GPL-2",
            "usr/share/doc/libx-dev/changelog.gz": gzip.compress(b"Upstream on CVE-2020-0001"),
            "usr/share/doc/libx-dev/changelog.Debian.gz": gzip.compress(b"Fix CVE-2024-12345."),
        }
        debs = [
            self.deb("make", "4", side="host"),
            self.deb("libx-dev", "1:2", "Source: x\nDepends: libz-dev", files),
            self.deb("zlib1g-dev", "3", "Provides: libz-dev (= 3)"),
        ]
        sdk = Layout(ARM64, self.work / "out/tree")
        unpacked = self.load("debian/build").unpack_all(sdk, self.files(*debs))

        controls = {deb: control_of(self.file(deb)) for deb in debs}

        package_reports.write_reports(sdk, "n", controls, unpacked, {})

        self.assertEqual((self.work / "out/sdk/n.host.manifest").read_text(), "make amd64 4\n")
        self.assertEqual(self.report("package-aliases.json"), {"libz-dev": ["zlib1g-dev"]})
        self.assertEqual(
            self.report("package-facts.json")["target"]["libx-dev"],
            {
                "license": None,
                "origin": {"name": "x", "version": "1:2", "release": "Debian:12",
                           "fixed": ["CVE-2024-12345"], "licenses": ["GPL-2"]},
                "depends": ["libz-dev", "zlib1g-dev"],
                "buildHash": debs[1].sha256,
                "qualifiers": {"arch": "arm64", "distro": "debian-12", "upstream": "x"},
                "modules": ["/usr/lib/pkgconfig/x.pc"],
            },
        )

    def test_a_feeds_files_have_no_epoch_and_its_release_starts_with_a_label(self):
        self.stand_in("apt-ftparchive", 'echo "$1 of" *')
        (self.work / "out").mkdir()

        package_feed.write_feed("arm64", self.files(self.deb("libx", "1:2-3")))

        archive = self.work / "out/package-feed/package-feed.tar.zst"
        with tarfile.open(fileobj=BytesIO(subprocess.check_output(["zstdcat", archive]))) as feed:
            self.assertIn("arm64/libx_2-3.deb", feed.getnames())
            release = feed.extractfile("arm64/Release").read()
        self.assertRegex(release, b"^Label: arm64\nrelease of .*Packages")


class Additions(WithPackages):
    def setUp(self):
        super().setUp()
        self.build = self.load("debian/build")
        library = {"usr/lib/libz.so.1": "", "usr/lib/cmake/z/z.cmake": '"/usr/lib/libz.a"'}
        self.inherited = [self.deb("libz", files=library)]
        self.base, sdk = Notes(), Layout(ARM64, self.work / "base")
        self.build.unpack_all(sdk, self.files(*self.inherited))
        self.build.mend_sysroot(sdk, [], self.base)
        self.sdk = Layout(replace(ARM64, inherited=self.inherited), self.work / "tree")

    def add(self, files, side="target", traits=()):
        debs = self.files(*self.inherited, self.deb("new", files=files, side=side))
        return self.build.lay_out_additions(self.sdk, debs, self.base, Notes(list(traits)))

    def test_only_new_files_are_laid_out_and_they_may_name_the_bases(self):
        self.assertTrue(self.add({"usr/lib/cmake/n/n.cmake": '"/usr/lib/libz.so.1" "/usr/lib/no"'}))

        paths = paths_in(self.sdk.sysroot, self.sdk.sysroot)
        self.assertEqual([path for path in paths if not paths[path]], ["usr/lib/cmake/n/n.cmake"])
        self.assertEqual((self.sdk.sysroot / "usr/lib/cmake/n/n.cmake").read_text(),
                         '"${CMAKE_SYSROOT}/usr/lib/libz.so.1" "/usr/lib/no"')
        self.assertTrue(self.report("packing.json")["addsToBase"])

    def test_whatever_would_change_the_base_takes_a_whole_build(self):
        cases = {
            "libz.so.1 bears on": ({"usr/lib/libz.so.1": "other"},),
            "libz.a bears on": ({"usr/lib/libz.a": ""},),
            "gcc/x bears on": ({"usr/lib/gcc/x": ""},),
            "offers alternatives": ({"DEBIAN/postinst": "#!/bin/sh\nupdate-alternatives"},),
            "other tools": ({}, "host"),
            "tools for the host": ({}, "target", [["protoc"]]),
        }
        for reason, case in cases.items():
            with self.subTest(reason):
                shutil.rmtree(self.root / "packages")
                self.assertIsNone(self.add(*case))
                self.assertIn(reason, self.printed.getvalue().splitlines()[-1])
                self.assertFalse(self.sdk.tree.exists())
