"""How the Debian engine has the real apt choose, search and fetch packages."""

import gzip
import hashlib
import os
import shutil
import subprocess
from dataclasses import asdict, replace
from functools import partial

import apt_root
import planner
import snapshots
import sources
from cache import DEBIAN, Cache, digest_of
from controls import control_text
from debs import ARM64, WithPackages
from jobs import InAJob
from request import Repository, Request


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

    def test_a_dbgsym_name_brings_the_debug_archives_that_exist(self):
        self.stand_in("apt-get", "echo http://m/ trixie; echo http://m/ trixie-updates; "
                                 "echo http://s/ trixie-security")
        self.patch(sources, "DOWNLOAD", [*sources.DOWNLOAD, "-oAPT::Sandbox::User=root"])
        there = ["debian-debug bookworm-proposed-updates-debug",
                 "debian-security-debug bookworm-security-debug"]
        for place in there:
            self.put("debug/{}/dists/{}/InRelease".format(*place.split()), "signed")
        mirror = f"file:{self.root}/debug"

        found = sources.remote_sources(replace(ARM64, packages=["a-dbgsym"], debugMirror=mirror))

        self.assertEqual([line.partition("] ")[2] for line in found if "-debug" in line],
                         [f"{mirror}/{place} main" for place in there])


class AptWithoutHooks(apt_root.AptRoot):
    """The machine's own settings can run commands after an update."""

    def __init__(self, architecture, lines, settings="", **more):
        # Run by root, apt would fetch as a user who cannot enter the test's folder.
        own = 'Dir::Etc::Parts "preferences.d";\nAPT::Sandbox::User "root";\n'
        super().__init__(architecture, lines, settings + own, **more)


class WithAMirror(WithPackages):
    def use(self, script):
        self.mount(apt_root, planner)
        self.script = self.load(script)
        self.reader = self.script if hasattr(self.script, "AptRoot") else planner
        for module in (self.reader, snapshots):
            self.patch(module, "AptRoot", AptWithoutHooks)
        return self.script

    def publish(self, folder, debs, lists="", index="Packages", more=(), fields=""):
        """Makes a repository, and gives its Release file."""
        text = ""
        for deb in debs:
            file = self.file(deb)
            size = self.put(f"{folder}/{file.name}", file.read_bytes()).stat().st_size
            text += f"{control_text(file).rstrip()}\nFilename: {file.name}\n"
            text += f"Size: {size}\nSHA256: {deb.sha256}\n\n"
        release = f"{fields}Architectures: arm64 amd64\nDate: Wed, 01 Jan 2025 00:00:00 UTC\n"
        release += "SHA256:\n"
        for name, content in {index: text.encode(), **dict(more)}.items():
            self.put(f"{folder}/{lists}/{name}", content)
            release += f" {hashlib.sha256(content).hexdigest()} {len(content)} {name}\n"
        return self.put(f"{folder}/{lists}/Release", release)

    def serve(self, *debs, contents=None):
        files = {}
        if contents:
            files["Contents-arm64"] = contents.encode()
            files["Contents-arm64.gz"] = gzip.compress(contents.encode())
        self.publish("mirror", debs, more=files)
        line = f"deb [trusted=yes] copy:{self.root}/mirror ./"
        self.patch(self.reader, "remote_sources", lambda asked: [line])


class Providing(WithAMirror):
    def find(self, name, pattern):
        self.put("job/request.json", asdict(ARM64))
        self.put("job/query.json", {"name": name, "pattern": pattern})
        self.script.main()
        found = self.report("providers.json")
        return [(one["name"], one["path"]) for one in found["items"]], found["complete"]

    def test_contents_name_every_package_that_has_a_path(self):
        self.use("debian/provides")
        contents = "usr/include/a b/x.h     libdevel/one,libs/two,libs/gone\nusr/y.h  libs/one\n"
        self.serve(self.deb("one"), self.deb("two"), contents=contents)

        path = "/usr/include/a b/x.h"
        self.assertEqual(self.find("x.h", r"/x\.h$"), ([("one", path), ("two", path)], True))

    def test_with_no_contents_likely_packages_are_opened_and_it_says_so(self):
        self.use("debian/provides")
        self.serve(self.deb("libfoo2-dev", files={"usr/include/foo.h": ""}), self.deb("foot-dev"),
                   self.deb("unlike-dev", files={"usr/include/foo.h": ""}))

        self.assertEqual(self.find("foo.h", r"/foo\.h$"),
                         ([("libfoo2-dev", "/usr/include/foo.h")], False))


class Debugging(WithAMirror):
    def test_only_the_locked_versions_debug_packages_are_taken_and_none_twice(self):
        script = self.use("debian/debug-packages")
        locked = [self.deb(name, "2") for name in ("liba", "libb", "libc", "libd", "liba-dev")]
        offered = [self.deb("liba-dbgsym", "2"), self.deb("libb-dbgsym", "3"),
                   self.deb("libc-dbg", "2"), self.deb("libd-dbgsym", "2")]
        self.serve(*offered)
        lines = script.remote_sources(ARM64)
        self.patch(script, "remote_sources", lambda asked, debug: lines)
        self.patch(script, "DOWNLOAD", [*sources.DOWNLOAD, "-oAPT::Sandbox::User=root"])
        self.put("job/request.json", asdict(ARM64))
        self.put("job/lock.json", {"packages": [asdict(deb) for deb in locked]})
        a, b, c, d, _ = (deb.sha256 for deb in locked)
        self.put("job/had.json", [d, f"{d}-debug"])

        script.main()

        taken = {file.name: digest_of(file) for file in script.FOUND.iterdir()}
        self.assertEqual(taken, {a: a, b: b, c: c, f"{a}-debug": offered[0].sha256,
                                 f"{c}-debug": offered[2].sha256})


class Resolving(WithAMirror):
    def setUp(self):
        super().setUp()
        self.resolve = self.use("debian/resolve")
        self.patch(Request, "wanted", lambda asked, side: asked.packages * (side == "target"))

    def planner(self, *packages, side="target", **versions):
        return self.resolve.Planner(replace(ARM64, packages=list(packages), **versions), side)

    def test_a_package_that_needs_the_base_changed_says_which(self):
        old, other = self.deb("libx", "1"), self.deb("liby", "1")
        headers = self.deb("libx-dev", "2", "Depends: libx (= 2)")
        self.serve(self.deb("libx", "2"), self.deb("liby", "2"), headers)

        with self.assert_exits(r"The base's libx 1 \(to 2\) would have to change"):
            self.planner("liby", "libx-dev", inherited=[old, other]).plan()

    def test_a_preferred_version_stays_only_while_it_is_needed(self):
        old, unused, new = self.deb("libx", "1"), self.deb("liby", "1"), self.deb("libz")
        self.serve(self.deb("libx", "2"), new)

        plan = self.planner("libx", "libz", preferred=[old, unused]).plan()

        self.assertEqual(plan.urls.keys(), {old, new})

    def test_lists_that_are_kept_follow_the_mirror(self):
        for version in ("1", "2"):
            deb = self.deb("libx", version)
            self.serve(deb)
            release = self.root / "mirror/Release"
            release.write_text(release.read_text().replace("00:00:00", f"00:00:0{version}"))
            os.utime(release, (int(version) * 1e9,) * 2)

            self.assertEqual(self.planner("libx").plan().urls.keys(), {deb})

    def test_dependencies_come_with_their_digests_and_recommendations_do_not(self):
        library = self.deb("libx", "1:2~rc1+b1")
        headers = self.deb("libx-dev", fields="Depends: libx\nRecommends: x-doc")
        self.serve(library, headers, self.deb("x-doc"))

        plan = self.planner("libx-dev").plan()

        self.assertEqual(plan.urls.keys(), {library, headers})
        self.assertTrue(plan.urls[library].endswith(f"{library.sha256}.deb"))

    def test_a_pin_that_the_mirror_has_dropped_comes_from_the_cache(self):
        old, headers = self.deb("libx", "1"), self.deb("libx-dev", fields="Depends: libx")
        self.serve(self.deb("libx", "2"), headers)

        plan = self.planner("libx-dev", pins=[old]).plan()

        self.assertEqual(plan.urls.keys(), {old, headers})

    def test_a_whole_lock_needs_no_mirror(self):
        self.patch(planner, "remote_sources", lambda asked: self.fail("It asked the mirror"))
        deb = self.deb("libx")

        self.assertEqual(self.planner("libx", pins=[deb]).plan().urls.keys(), {deb})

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

        plan = self.planner(side="host").with_extras(None, ["absent", "tool"], {})

        self.assertEqual(plan.urls.keys(), {tool})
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
        self.served = self.file(self.wanted).rename(self.root / "libx.deb")
        self.put("job/request.json", asdict(ARM64))
        origin = {"url": f"copy:{self.served}", "key": DEBIAN}
        self.put("work/out/origins.json", {self.wanted.sha256: origin})

    def test_only_what_the_cache_lacks_or_has_damaged_is_downloaded(self):
        self.file(self.wanted).write_text("damaged")
        self.put("job/lock.json", {"packages": [asdict(self.deb("kept")), asdict(self.wanted)]})

        self.fetch.main()

        self.assertTrue(Cache(ARM64).file(self.wanted))
        self.assertEqual(self.printed.getvalue(), "[1/1] Downloading libx 1\n")

    def test_an_earlier_releases_file_joins_the_key_that_vouches_for_it(self):
        self.served.rename(self.root / f"cache/debs/{self.wanted.sha256}.deb")
        self.put("job/lock.json", {"packages": [asdict(self.wanted)]})

        self.fetch.main()

        self.assertEqual(Cache(ARM64).file(self.wanted), self.file(self.wanted))

    def test_a_download_with_another_digest_leaves_nothing_in_the_cache(self):
        self.served.write_text("something else")
        self.put("job/lock.json", {"packages": [asdict(self.wanted)]})

        with self.assertRaises(SystemExit):
            self.fetch.main()

        self.assertEqual(os.listdir(self.file(self.wanted).parent), [])
