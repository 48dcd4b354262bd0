"""What the build step hands over, from made-up build folders."""

import contextlib
import io
import json
import tempfile
import unittest
from pathlib import Path
from unittest import mock

import check_disk
import collect_outputs
import companions
import esdk_manifests
import reports
from package_facts import package_facts, recipe_hashes

GB = 1 << 30


class InAFolder(unittest.TestCase):
    def setUp(self):
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.printed = self.enterContext(contextlib.redirect_stdout(io.StringIO()))
        self.out = self.root / "out"

    def write(self, folder, *names):
        (self.root / folder).mkdir(exist_ok=True)
        for name in names:
            (self.root / folder / name).write_text(name)
        return str(self.root / folder)

    def collected(self):
        return sorted(file.name for file in self.out.iterdir())


class SdkFiles(InAFolder):
    def collect(self, name, made, beside=()):
        sdk = {
            "TOOLCHAIN_OUTPUTNAME": name,
            "SDK_ARCHIVE_TYPE": "tar.xz",
            "SDKDEPLOYDIR": self.write("task", *made),
            "SDK_DEPLOY": self.write("deploy", *made, *beside),
        }
        collect_outputs.collect_sdk(sdk, self.out)
        return self.collected()

    def test_neither_buildtools_nor_testdata_is_taken(self):
        own = ["a-20260101.host.manifest", "a-20260101.sh", "a-20260101.target.manifest"]
        made = [*own, "a-20260101.testdata.json"]

        self.assertEqual(self.collect("a-20260101", made, ["tools.sh", "tools.host.manifest"]), own)

    def test_an_installer_that_a_layer_renamed_is_found(self):
        made = ["a.host.manifest", "a.target.manifest", "release-7.sh"]

        self.assertEqual(self.collect("a", made, ["tools.sh"]), made)

    def test_a_bare_archive_stands_in_for_an_installer(self):
        made = ["a.host.manifest", "a.tar.xz", "a.target.manifest"]

        self.assertEqual(self.collect("a", made), made)

    def test_a_missing_installer_is_named(self):
        with self.assertRaisesRegex(SystemExit, "did not write a.sh"):
            self.collect("a", ["a.host.manifest", "a.target.manifest"], ["tools.sh"])


class EsdkManifests(InAFolder):
    def fill(self, target_manifest):
        objects = [
            "zlib:cortexa57-poky-linux:1.3.1:r0:cortexa57:14:0a_package_qa.tar.zst",
            "zlib:cortexa57-poky-linux:1.3.1:r0:cortexa57:14:0b_populate_sysroot.tar.zst",
            "zlib::1.3.1:r0::14:0c_populate_lic.tar.zst",
            "m4-native:x86_64-linux:1.4.19:r0:x86_64:14:0d_populate_sysroot.tar.zst",
            "gone:cortexa57-poky-linux:1.0:r0:cortexa57:14:0e_package.tar.zst.siginfo",
            "nativesdk-a:x86_64-nativesdk-pokysdk-linux:1:r0:x86_64:14:0f_package.tar.zst",
            "oddly-named.tar.zst",
        ]
        self.write("sstate")
        self.write("sstate/0a", *(f"sstate:{name}" for name in objects))
        self.out.mkdir()
        (self.out / "a.host.manifest").touch()
        (self.out / "a.target.manifest").write_text(target_manifest)
        manifests = {side: self.out / f"a.{side}.manifest" for side in ("host", "target")}
        esdk_manifests.fill_empty(manifests, self.root / "sstate", "x86_64-linux")
        return [(self.out / name).read_text() for name in self.collected()]

    def test_empty_ones_list_each_recipe_of_the_sstate_once(self):
        self.assertEqual(
            self.fill(""), ["m4-native x86_64-linux 1.4.19\n", "zlib cortexa57-poky-linux 1.3.1\n"]
        )

    def test_what_bitbake_listed_stays(self):
        self.assertEqual(self.fill("own arm 1\n")[1], "own arm 1\n")


class ImageFiles(InAFolder):
    def collect(self, link, *made):
        image = {
            "DEPLOY_DIR_IMAGE": self.write("images", *made),
            "IMAGE_LINK_NAME": link,
            "IMAGE_NAME": "i-2026",
            "IMAGE_NAME_SUFFIX": ".rootfs",
            "IMAGE_FSTYPES": "tar wic",
        }
        self.out.mkdir()
        companions.collect_image(image, self.out)
        return self.collected()

    def test_the_stable_name_is_preferred(self):
        self.assertEqual(self.collect("i", "i.tar", "i-2026.tar"), ["i.tar"])
        self.assertIn("no i-2026.wic", self.printed.getvalue())

    def test_an_image_without_links_keeps_its_dated_name(self):
        made = ["i-2026.rootfs.manifest", "i-2026.rootfs.tar"]

        self.assertEqual(self.collect("", *made), made)

    def test_a_manifest_alone_is_no_image(self):
        with self.assertRaisesRegex(SystemExit, "as none of: tar wic"):
            self.collect("i", "i.manifest")


class PackageReport(InAFolder):
    def test_it_grows_with_the_sdk_and_not_with_the_build(self):
        pkgdata = {
            f"p{n}": {"PKG": f"libp{n}", "PN": "p", "LICENSE": "MIT", "RDEPENDS": "p0 (>= 1) p2"}
            for n in range(60_000)
        }
        present = {"host": set(), "target": {"libp0", "libp1", "unknown"}}

        facts = package_facts(pkgdata, {}, False, present, {})

        self.assertEqual(facts["host"], {})
        self.assertEqual(facts["target"].keys(), {"libp0", "libp1"})
        self.assertEqual(facts["target"]["libp1"]["depends"], ["libp0"])
        self.assertLess(len(json.dumps(facts)), 1000)

    def test_an_esdk_lists_recipes_even_those_without_packages(self):
        (self.root / "x86_64-linux/m4-native").mkdir(parents=True)
        (self.root / f"x86_64-linux/m4-native/1.do_populate_sysroot.{'a' * 64}").touch()

        facts = package_facts({}, recipe_hashes(self.root), True, {"host": {"m4-native"}}, {})

        self.assertEqual(facts["host"]["m4-native"]["buildHash"], "a" * 64)

    def test_a_fault_in_an_extra_is_a_warning(self):
        with reports.optional("its report"):
            json.loads("{")

        self.assertIn("WARNING: The SDK goes without its report", self.printed.getvalue())


@mock.patch.object(check_disk, "BYTES_PER_RECIPE", GB // 10)
class DiskAtTheStart(InAFolder):
    def test_ample_room_is_not_mentioned(self):
        check_disk.check(300, 31 * GB, may_reuse=False)

        self.assertEqual(self.printed.getvalue(), "")

    def test_little_room_is_a_warning(self):
        check_disk.check(300, 20 * GB, may_reuse=False)

        self.assertRegex(self.printed.getvalue(), "WARNING: .* 20.0 GB is free.* about 30 GB")

    def test_far_too_little_is_refused_unless_sstate_may_save_the_work(self):
        check_disk.check(300, 2 * GB, may_reuse=True)

        with self.assertRaisesRegex(SystemExit, "ERROR: The disk is too small: 2.0 GB is free"):
            check_disk.check(300, 2 * GB, may_reuse=False)
