"""How the Debian engine takes a spec's and a device's versions, and whom a cached file serves."""

import json
import shutil
import subprocess
import tempfile
import threading
from dataclasses import asdict, replace
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import unquote

import cache
import planner
import snapshots
import sources
from debs import ARM64
from request import Installed, Repository, Request, Version
from test_debian_apt import WithAMirror


def device(*packages):
    """Each is NAME VERSION [ARCHITECTURE [SOURCE]]."""
    return [Installed(*(one.split(" ", 3) + ["", ""])[:4]) for one in packages]


def versions(*packages):
    return [Version("target", *one.split("=")) for one in packages]


class Resolving(WithAMirror):
    def setUp(self):
        super().setUp()
        self.resolve = self.use("debian/resolve")
        self.patch(Request, "wanted", lambda asked, side: asked.packages * (side == "target"))

    def library(self, version, name="libx1", source="x"):
        return (self.deb(name, version, f"Source: {source}"),
                self.deb("libx-dev", version, f"Source: {source}\nDepends: {name} (= {version})"))

    def forget(self, *debs):
        for deb in debs:
            self.file(deb).unlink()

    def plan(self, *packages, **fields):
        asked = replace(ARM64, packages=list(packages), **fields)
        return planner.Planner(asked, "target").plan().urls.keys()

    def run_resolve(self, *packages, **fields):
        self.put("job/request.json", asdict(replace(ARM64, packages=list(packages), **fields)))
        self.resolve.main()
        lock = self.report("packages.json")
        self.put("job/lock.json", lock)
        return {f"{one['name']} {one['version']}" for one in lock["packages"]}


class Versions(Resolving):
    def test_a_device_gives_only_what_is_needed_and_headers_follow(self):
        old, user = self.library("1"), self.deb("user-dev", fields="Depends: libx-dev")
        self.serve(*self.library("2"), user, self.deb("unneeded", "2"))
        has = device("libx1 1 arm64", "libx1 2 armhf", "unneeded 1 arm64", "unknown 1 all")

        self.assertEqual(self.plan("user-dev", device=has), {*old, user})

    def test_siblings_follow_a_binnmu_whatever_their_own_version_scheme(self):
        def build(source, rebuild):
            fields = f"Source: x ({source})"
            return (self.deb("libx1", f"1:{source}{rebuild}", fields),
                    self.deb("libx-dev", f"7+{source}{rebuild}", fields))

        old, data = build("1-1", "+b1"), self.deb("x-data", "1-1", "Source: x", architecture="all")
        self.serve(*build("1-1", "+b2"), self.deb("x-data", "2-1", "Source: x", architecture="all"))

        plan = self.plan("libx1", "libx-dev", "x-data", device=device("libx1 1:1-1+b1"))

        self.assertEqual(plan, {*old, data})

    def test_the_spec_comes_before_preferred_packages_and_those_before_the_device(self):
        one, two, three = map(self.library, "123")
        self.serve(*self.library("4"))
        fields = {"device": device("libx1 1", "libx-dev 1"), "preferred": [two[0]]}

        self.assertEqual(self.plan("libx-dev", **fields), set(two))
        self.assertEqual(self.plan("libx-dev", "libx1", versions=versions("libx1=3"), **fields),
                         set(three))
        self.assertEqual(self.plan("libx-dev", inherited=[three[0]], **fields), set(three))

    def test_a_version_that_contradicts_a_pin_or_the_base_fails(self):
        one, two = self.library("1"), self.library("2")
        self.serve(*two)

        with self.assert_exits("^E: apt cannot put"):
            self.plan("libx1", versions=versions("libx1=2"), pins=[one[0]])
        with self.assert_exits(r"The base's libx1 1 \(to 9\) would have to change"):
            self.plan("libx1", versions=versions("libx1=9"), inherited=[one[0]])
        with self.assert_exits(r"The base's libx1 2 \(to 1\) would have to change"):
            self.plan("libx-dev", versions=versions("libx-dev=1"), inherited=[two[0]])

    def test_a_whole_lock_needs_no_mirror_whatever_the_device_says(self):
        self.patch(planner, "remote_sources", lambda asked: self.fail("It asked the mirror"))
        pins = [*self.library("1"), self.deb("make", side="host")]

        found = self.run_resolve("libx-dev", pins=pins, versions=versions("libx-dev=1"),
                                 device=device("libx1 2 armhf"))

        self.assertEqual(found, {"libx1 1", "libx-dev 1", "make 1"})

    def test_a_device_of_another_architecture_is_refused(self):
        with self.assert_exits("^E: The device has no packages for arm64, only for armhf.$"):
            self.run_resolve("libx1", device=device("libx1 1 armhf", "data 1 all"))

    def test_each_version_that_cannot_be_had_is_named_with_the_nearest(self):
        self.deb("libx1", "2~rc1")
        self.deb("libx1", "2", side="host")
        self.serve(self.deb("libx1", "1"), self.deb("libx1", "10"), self.deb("liby", "1"))

        with self.assertRaises(SystemExit) as failure:
            self.plan("libx1", "liby", device=device("libx1 2"), versions=versions("liby=3"))

        self.assertEqual(failure.exception.code.splitlines(), [
            "E: There is no version 2 of libx1 for arm64, which the device has."
            " The nearest that can be had: 2~rc1 and 10.",
            "E: There is no version 3 of liby for arm64, which the spec asks for."
            " The nearest that can be had: 1.",
        ])

    def test_headers_that_cannot_follow_are_not_replaced(self):
        self.deb("libx1", "1", "Source: x")
        self.serve(self.deb("libx1", "2", "Source: x"),
                   self.deb("libx-dev", "2", "Source: x\nDepends: libx1"))

        with self.assert_exits("no version 1 of libx-dev for arm64, to go with the device's libx1"):
            self.plan("libx-dev", device=device("libx1 1"))

    def test_headers_follow_a_library_whose_soname_the_archive_has_dropped(self):
        old, new = self.library("1"), self.library("2", "libx2")
        self.serve(*new)
        has = device("libx1 1 arm64 x")

        self.assertEqual(self.plan("libx-dev", device=has), set(old))
        self.assertEqual(self.plan("libx-dev", device=has + device("libx2 2 arm64 x")), set(new))

    def test_a_generator_follows_its_library_if_it_can(self):
        def generator(version):
            fields = f"Source: x\nDepends: libxc (= {version})"
            return (self.deb("xc", version, fields, side="host"),
                    self.deb("libxc", version, "Source: x", side="host"))

        self.library("1-1"), self.library("2-1"), generator("1-1")
        self.serve(*self.library("2-2"), *generator("2-2"))
        resolve = partial(self.run_resolve, "libx-dev", generators={"libx-dev": ["xc"]})

        self.assertLess({"xc 1-1", "libxc 1-1"}, resolve(device=device("libx1 1-1")))
        self.assertLess({"xc 2-2", "libx-dev 2-1"}, resolve(device=device("libx1 2-1")))
        self.assertIn("WARNING: The host cannot have xc 2-1.", self.printed.getvalue())

    def test_an_earlier_releases_file_serves_a_digest_and_never_a_version(self):
        old = self.deb("libx1", "1")
        self.file(old).rename(self.root / f"cache/debs/{old.sha256}.deb")
        self.serve(self.deb("libx1", "2"))

        self.assertEqual(self.plan("libx1", pins=[old]), {old})
        with self.assert_exits("There is no version 1"):
            self.plan("libx1", versions=versions("libx1=1"))

    def test_a_more_trusted_cache_serves_versions_too(self):
        old = self.deb("libx1", "1")
        self.put(f"cache/shared/trusted/debs/debian/{self.file(old).name}",
                 self.file(old).read_bytes())
        self.file(old).write_text("damaged")
        self.serve(self.deb("libx1", "2"))

        self.assertEqual(self.plan("libx1", versions=versions("libx1=1")), {old})


class WithKeys(Resolving):
    @classmethod
    def setUpClass(cls):
        cls.keys = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.addClassCleanup(subprocess.run, ["gpgconf", "--homedir", cls.keys, "--kill", "all"])
        for name in ("debian", "vendor", "other"):
            cls.gpg("--passphrase=", "--quick-generate-key", name, "ed25519", "sign", "never")
            cls.gpg("--output", cls.keys / f"{name}.gpg", "--export", f"={name}")

    @classmethod
    def gpg(cls, *arguments):
        subprocess.run(["gpg", "--batch", "--yes", "--homedir", cls.keys, *arguments],
                       check=True, capture_output=True)

    def setUp(self):
        super().setUp()
        self.patch(cache, "DOWNLOAD", [*cache.DOWNLOAD, "-oAPT::Sandbox::User=root"])
        for module in (cache, snapshots, sources):
            self.patch(module, "DEBIAN_KEYRING", f"{self.keys}/debian.gpg")

    def sign(self, key, folder, suite, *debs):
        fields = f"Suite: {suite}\nComponents: main\n"
        if "snapshots" in folder:
            fields += "Valid-Until: Thu, 02 Jan 2025 00:00:00 UTC\n"
        release = self.publish(folder, debs, f"dists/{suite}", "main/binary-arm64/Packages",
                               fields=fields)
        self.gpg("-u", f"={key}", "-o", release.with_name("InRelease"), "--clearsign", release)
        return Repository(f"copy:{self.root}/{folder}", suite, ["main"], f"{self.keys}/{key}.gpg")


class Trust(WithKeys):
    def test_a_cached_package_serves_only_requests_that_trust_its_key(self):
        real, planted, third = self.deb("libx1", "2"), self.deb("libx1", "1"), self.deb("liby")
        debian = self.sign("debian", "apt", "bookworm", real)
        vendor = self.sign("vendor", "apt", "vendor", planted)
        other = self.sign("other", "apt/below", "other", third)
        self.forget(real, planted, third)
        self.patch(planner, "remote_sources", lambda asked: [
            f"deb [signed-by={one.keyring} arch=arm64] {one.url} {one.suite} main"
            for one in [debian, *asked.repositories] if asked.packages
        ])
        by_version = {"versions": versions("libx1=1")}
        self.run_resolve("libx1", "liby", repositories=[other, vendor], **by_version)
        self.load("debian/fetch").main()
        self.assertEqual(set(self.root.glob("cache/debs/*/*")), {
            self.file(planted, cache.key_of(vendor.keyring)),
            self.file(third, cache.key_of(other.keyring)),
        })

        for fields in (by_version, {"device": device("libx1 1")}, {"pins": [planted]}):
            with self.subTest(fields), self.assert_exits("no version 1|apt cannot put"):
                self.plan("libx1", repositories=[other], **fields)
        moved = self.sign("vendor", "moved", "vendor")
        self.assertEqual(self.plan("libx1", repositories=[moved], **by_version), {planted})

    def test_a_name_cannot_lead_out_of_its_keys_folder(self):
        self.assertNotIn("/", cache.file_name("../debian/libx1", "ab"))


class SnapshotArchive(SimpleHTTPRequestHandler):
    def do_GET(self):
        answer = self.server.answers.get(unquote(self.path))
        if answer is None:
            super().do_GET()
        elif isinstance(answer, int):
            self.send_error(answer)
        else:
            body = json.dumps(answer).encode()
            self.send_response(200)
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

    def log_message(self, *_):
        pass


class Snapshots(WithKeys):
    def setUp(self):
        super().setUp()
        handler = partial(SnapshotArchive, directory=self.root / "snapshots")
        server = self.enterContext(ThreadingHTTPServer(("127.0.0.1", 0), handler))
        self.answers = server.answers = {}
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        self.addCleanup(server.shutdown)
        self.plan = partial(self.plan, snapshots=f"http://127.0.0.1:{server.server_port}/")
        self.serve(*self.library("1:3"))

    def record(self, archive, suite, debs, source, key="debian", architecture="arm64"):
        time = f"202401{len(self.answers) + 1:02}T000000Z"
        self.sign(key, f"snapshots/archive/{archive}/{time}", suite, *debs)
        self.forget(*debs)
        for deb in debs:
            listed = self.answers.setdefault(f"/mr/binary/{deb.name}/", {"result": []})["result"]
            listed.append({"binary_version": deb.version, "source": "x", "version": source})
            self.answers[f"/mr/binary/{deb.name}/{deb.version}/binfiles?fileinfo=1"] = {
                "result": [{"architecture": architecture, "hash": "ab"}],
                "fileinfo": {"ab": [{"archive_name": archive, "first_seen": time}]},
            }

    def test_old_versions_come_through_an_old_signed_release_and_stay_in_the_cache(self):
        old = self.library("1:2+b1", source="x (1:2)")
        self.record("debian", "bookworm-proposed-updates", self.library("1:2"), "1:2")
        self.record("debian", "sid", old, "1:2")
        has = device("libx1 1:2+b1")

        self.assertEqual(self.plan("libx-dev", device=has), set(old))
        shutil.rmtree(self.root / "snapshots")
        self.assertEqual(self.plan("libx-dev", device=has, snapshots=""), set(old))

    def test_what_debian_has_not_signed_is_not_taken(self):
        self.record("debian-security", "bookworm-security", self.library("1:2"), "1:2", "vendor")
        self.record("debian", "sid", self.library("1:1.5"), "1:1.5", architecture="armhf")
        self.record("debian", "sid", self.library("1:1"), "1:1")

        with self.assert_exits("no version 1:2 of libx1 .* can be had: 1:1 and 1:3.$"):
            self.plan("libx1", versions=versions("libx1=1:2"))

        self.assertIn("Debian's keyring does not vouch for", self.printed.getvalue())

    def test_an_archive_that_fails_is_not_taken_for_one_that_lacks_the_version(self):
        self.answers["/mr/binary/libx1/"] = 403

        with self.assert_exits("Failed to fetch"):
            self.plan("libx1", versions=versions("libx1=1:2"))
