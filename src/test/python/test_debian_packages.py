"""How the Debian engine chooses, unpacks and reports packages, on small ones made here."""

import hashlib
import os
import shutil
import subprocess
import tarfile
from dataclasses import asdict, replace
from email import message_from_string
from functools import partial
from io import BytesIO

import alternatives
import apt_root
import package_feed
import package_reports
import request
import sources
import trees
from controls import control_of, names_in, source_of, upstream_version
from jobs import InAJob
from layout import Layout
from request import Deb, Repository, Request

ARM64 = Request("debian-12", "bookworm", "12", "arm64", "x86_64", [], [], {}, [], [], False)


class WithPackages(InAJob):
    def setUp(self):
        super().setUp()
        self.mount(request, package_feed, package_reports)

    def deb(self, name, version="1", fields="", files=(), side="target"):
        """Builds a package, and puts it in the cache."""
        tree = self.root / f"packages/{side}-{name}-{version}"
        self.put(
            tree / "DEBIAN/control",
            f"Package: {name}\nVersion: {version}\nArchitecture: {ARM64.architecture(side)}\n"
            f"Maintainer: A <a@example.org>\nDescription: A test\n{fields}\n",
        ).parent.chmod(0o755)
        for path, text in dict(files).items():
            self.put(tree / path, text).chmod(0o755)
        built = self.root / "built.deb"
        subprocess.check_output(["dpkg-deb", "-Znone", "--root-owner-group", "-b", tree, built])
        content = built.read_bytes()
        deb = Deb(side, name, version, hashlib.sha256(content).hexdigest())
        self.put(deb.file, content)
        return deb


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
        self.assertTrue(deb.is_cached())

        deb.file.write_bytes(deb.file.read_bytes()[:-1])
        self.assertFalse(deb.is_cached())
        deb.file.unlink()
        self.assertFalse(deb.is_cached())


class Controls(InAJob):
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

    def test_lib_stays_a_link_into_usr(self):
        listed = trees.unpack(self.deb("libx", files={"lib/a b.so": "x"}).file, self.tree)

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

        left = [path.name for path in trees.entries(self.tree) if path.is_file()]
        self.assertEqual(left, ["copyright", "data"])

    def test_an_absolute_link_still_works_once_the_root_has_moved(self):
        self.put(self.tree / "lib/libx.so.1", "x")
        (self.tree / "usr/lib/libx.so").symlink_to("/lib/libx.so.1")

        trees.tidy(self.tree)

        moved = self.tree.rename(self.root / "moved")
        self.assertEqual((moved / "usr/lib/libx.so").read_text(), "x")

    def test_a_package_may_have_no_postinst(self):
        scripted = self.deb("a", files={"DEBIAN/postinst": "#!/bin/sh\n"})

        self.assertEqual(alternatives.postinst_of(scripted.file), b"#!/bin/sh\n")
        self.assertEqual(alternatives.postinst_of(self.deb("b").file), b"")

    def test_a_malformed_alternative_is_ignored(self):
        for call in ("--remove x /x", "--install /x x /y", "--install /x x /y high",
                     "--install /x x /y 1 --slave /z"):
            with self.subTest(call):
                self.assertIsNone(alternatives.parse(call.split()))
        self.assertEqual(alternatives.parse("--quiet --install /x x /y -5".split()).priority, -5)

    def test_a_download_that_has_changed_is_not_unpacked(self):
        deb = self.deb("libx")
        deb.file.write_bytes(self.deb("other").file.read_bytes())

        with self.assert_exits("libx 1 has lost its locked digest"):
            self.load("debian/build").unpack_all(Layout(ARM64, self.work), [deb])

    def test_the_hosts_cc_stays_the_machines_own(self):
        clang = self.deb("clang", side="host", files={"usr/bin/cc": "", "usr/bin/clang": ""})
        sdk = Layout(ARM64, self.work)

        self.load("debian/build").unpack_all(sdk, [clang])

        self.assertEqual(os.listdir(sdk.programs), ["clang"])


class Reports(WithPackages):
    def test_each_side_has_its_manifest_and_virtual_names_lead_to_real_ones(self):
        files = {
            "usr/lib/pkgconfig/x.pc": "",
            "usr/lib/cmake/x/XTargets.cmake": "",
            "usr/share/doc/libx-dev/copyright": "common-licenses/GPL-2",
        }
        debs = [
            self.deb("make", "4", side="host"),
            self.deb("libx-dev", "1:2", "Source: x\nDepends: libz-dev", files),
            self.deb("zlib1g-dev", "3", "Provides: libz-dev (= 3)"),
        ]
        sdk = Layout(ARM64, self.work / "out/tree")
        unpacked = self.load("debian/build").unpack_all(sdk, debs)

        package_reports.write_reports(sdk, "n", {d: control_of(d.file) for d in debs}, unpacked)

        self.assertEqual((self.work / "out/sdk/n.host.manifest").read_text(), "make amd64 4\n")
        self.assertEqual(self.report("package-aliases.json"), {"libz-dev": ["zlib1g-dev"]})
        self.assertEqual(
            self.report("package-facts.json")["target"]["libx-dev"],
            {
                "license": "GPL-2",
                "depends": ["libz-dev", "zlib1g-dev"],
                "buildHash": debs[1].sha256,
                "qualifiers": {"arch": "arm64", "distro": "debian-12", "upstream": "x"},
                "modules": ["/usr/lib/pkgconfig/x.pc"],
            },
        )

    def test_a_feeds_files_have_no_epoch_and_its_release_starts_with_a_label(self):
        self.stand_in("apt-ftparchive", 'echo "$1 of" *')
        (self.work / "out").mkdir()

        package_feed.write_feed("arm64", [self.deb("libx", "1:2-3")])

        archive = self.work / "out/package-feed/package-feed.tar.zst"
        with tarfile.open(fileobj=BytesIO(subprocess.check_output(["zstdcat", archive]))) as feed:
            self.assertIn("arm64/libx_2-3.deb", feed.getnames())
            release = feed.extractfile("arm64/Release").read()
        self.assertRegex(release, b"^Label: arm64\nrelease of .*Packages")


class Sources(InAJob):
    def test_the_images_mirrors_serve_the_templates_suite(self):
        self.stand_in("apt-get", "echo http://m/ trixie; echo http://m/ trixie; "
                                 "echo http://s/ trixie-security")
        extra = Repository("https://example.org", "stable", ["a", "b"], "/job/key.asc")

        self.assertEqual(
            sources.remote_sources(replace(ARM64, repositories=[extra])),
            [
                f"deb [signed-by={sources.DEBIAN_KEYRING}] http://m/ bookworm main",
                f"deb [signed-by={sources.DEBIAN_KEYRING}] http://s/ bookworm-security main",
                "deb [signed-by=/job/key.asc] https://example.org stable a b",
            ],
        )


class AptWithoutHooks(apt_root.AptRoot):
    """The machine's own settings can run commands after an update."""

    def __init__(self, folder, architecture, lines):
        super().__init__(folder, architecture, lines)
        with self.config.open("a") as config:
            print(f'Dir::Etc::Parts "{folder}/etc/apt/preferences.d";', file=config)


class Resolving(WithPackages):
    """With the real apt, and a folder for a mirror."""

    def setUp(self):
        super().setUp()
        self.resolve = self.load("debian/resolve")
        self.patch(self.resolve, "AptRoot", AptWithoutHooks)
        self.patch(Request, "wanted", lambda asked, side: asked.packages * (side == "target"))

    def serve(self, *debs):
        line = sources.kept_source(debs, self.root / "mirror").replace("file:", "copy:")
        self.patch(self.resolve, "remote_sources", lambda asked: [line])

    def planner(self, *packages, pins=(), side="target"):
        return self.resolve.Planner(replace(ARM64, packages=list(packages), pins=list(pins)), side)

    def test_dependencies_come_with_their_digests_and_recommendations_do_not(self):
        library = self.deb("libx", "1:2~rc1+b1")
        headers = self.deb("libx-dev", fields="Depends: libx\nRecommends: x-doc")
        self.serve(library, headers, self.deb("x-doc"))

        _, plan = self.planner("libx-dev").plan()

        self.assertEqual(plan.keys(), {library, headers})
        self.assertTrue(plan[library].endswith(library.file.name))

    def test_a_pin_that_the_mirror_has_dropped_comes_from_the_cache(self):
        old, headers = self.deb("libx", "1"), self.deb("libx-dev", fields="Depends: libx")
        self.serve(self.deb("libx", "2"), headers)

        _, plan = self.planner("libx-dev", pins=[old]).plan()

        self.assertEqual(plan.keys(), {old, headers})

    def test_a_whole_lock_needs_no_mirror(self):
        self.patch(self.resolve, "remote_sources", lambda asked: self.fail("It asked the mirror"))
        deb = self.deb("libx")

        self.assertEqual(self.planner("libx", pins=[deb]).plan()[1].keys(), {deb})

    def test_every_unknown_name_gets_advice_and_a_minus_removes_nothing(self):
        self.serve(self.deb("libssl-dev"))

        with self.assertRaises(SystemExit):
            self.planner("libssl-dev-", "nativesdk-libssl-dev", "qt").plan()

        self.assertEqual(self.printed.getvalue().count("Did you mean libssl-dev?"), 2)
        self.assertIn("E: There is no package 'qt' for arm64 in debian-12.\n",
                      self.printed.getvalue())

    def test_a_conflict_is_given_in_apts_words(self):
        self.serve(self.deb("aa", fields="Conflicts: bb"), self.deb("bb"))

        with self.assert_exits("(?s)apt cannot put the target packages together.*Conflicts: bb"):
            self.planner("aa", "bb").plan()

    def test_an_index_that_cannot_be_had_stops_the_step(self):
        self.serve(self.deb("libx"))
        shutil.rmtree(self.root / "mirror")

        with self.assertRaises(SystemExit):
            self.planner("libx").plan()

        self.assertIn("Failed to fetch", self.printed.getvalue())

    def test_an_extra_that_cannot_be_had_is_only_a_warning(self):
        tool = self.deb("tool", side="host")
        self.serve(tool)

        plan = self.planner(side="host").with_extras({}, ["absent", "tool"])

        self.assertEqual(plan.keys(), {tool})
        self.assertIn("WARNING: The SDK goes without absent", self.printed.getvalue())

    def test_a_generator_of_another_version_than_its_library_is_refused(self):
        self.serve(self.deb("libp-dev", "3-1", "Source: p"),
                   self.deb("protoc", "4-1", "Source: p", side="host"))
        asked = replace(ARM64, packages=["libp-dev"], generators={"libp-dev": ["protoc"]})
        self.put("job/request.json", asdict(asked))

        with self.assert_exits("protoc 4 for the host together with libp-dev 3"):
            self.resolve.main()

    def test_a_tool_that_cannot_be_moved_is_refused_by_name(self):
        self.put("job/request.json", asdict(replace(ARM64, hostPackages=["perl"])))

        with self.assert_exits("no package 'perl' for an SDK's host"):
            self.resolve.main()


class Fetching(WithPackages):
    def setUp(self):
        super().setUp()
        self.fetch = self.load("debian/fetch")
        self.patch(subprocess, "run", partial(subprocess.run, stderr=subprocess.DEVNULL))
        self.wanted = self.deb("libx")
        self.served = self.wanted.file.rename(self.root / "libx.deb")
        self.put("work/out/urls.json", {self.wanted.sha256: f"copy:{self.served}"})

    def test_only_what_the_cache_lacks_or_has_damaged_is_downloaded(self):
        self.wanted.file.write_text("damaged")
        self.put("job/lock.json", {"packages": [asdict(self.deb("kept")), asdict(self.wanted)]})

        self.fetch.main()

        self.assertTrue(self.wanted.is_cached())
        self.assertEqual(self.printed.getvalue(), "[1/1] Downloading libx 1\n")

    def test_a_download_with_another_digest_leaves_nothing_in_the_cache(self):
        self.served.write_text("something else")
        self.put("job/lock.json", {"packages": [asdict(self.wanted)]})

        with self.assertRaises(SystemExit):
            self.fetch.main()

        self.assertEqual(os.listdir(self.wanted.file.parent), [])
