"""Which packages come from a Yocto SDK's feed, and when BitBake has to do it instead."""

import json
import unittest
from collections import defaultdict

from feed_plan import FeedPlan, NeedsBitBake
from feed_notes import Notes, name_and_version

LDCONFIG = (
    '#!/bin/sh\\nset -e\\nif [ x"$D" = "x" ]; then\\n'
    "\\tif [ -x /sbin/ldconfig ]; then /sbin/ldconfig ; fi\\nfi\\n"
)


class Planning(unittest.TestCase):
    def setUp(self):
        self.variables = defaultdict(
            str,
            TOOLCHAIN_TARGET_TASK="glibc dummy",
            SDKIMAGE_INSTALL_COMPLEMENTARY="*-dev *-dbg",
            POPULATE_SDK_POST_TARGET_COMMAND="rootfs_sysroot_relativelinks; sdk_prune_dirs",
        )
        self.notes = Notes(self.variables, {}, {}, {}, {})
        self.make("glibc", PKG="libc6", FILES_INFO=json.dumps({"/lib/libc.so.6": 1}))
        self.make("dummy", RPROVIDES="bash")
        self.make("bash")
        self.make("zlib", PKG="libz1", RDEPENDS="glibc (>= 2) bash", pkg_postinst=LDCONFIG)
        self.make("zlib-dev", PKG="libz-dev", PN="zlib", RRECOMMENDS="zlib absent-dev data")
        self.make("zlib-dbg", PN="zlib")
        self.make("zlib-doc", PN="zlib")
        self.make("data")

    def make(self, name, **fields):
        record = self.notes.target[name] = {"PKG": name, "PN": name, **fields}
        self.notes.files[record["PKG"]] = [f"all/{name}.ipk"]

    def plan(self, *names):
        return FeedPlan(self.notes, {"libc6", "dummy"}).additions(list(names))

    def test_complements_follow_the_features_and_bring_no_recommendations(self):
        self.assertEqual(self.plan("zlib"), ["zlib", "zlib-dbg", "zlib-dev"])
        self.variables["SDKIMAGE_INSTALL_COMPLEMENTARY"] = "*-doc"
        self.assertEqual(self.plan("libz1"), ["zlib", "zlib-doc"])

    def test_recommendations_come_unless_they_are_unwanted(self):
        self.assertEqual(self.plan("zlib-dev"), ["data", "zlib", "zlib-dbg", "zlib-dev"])
        self.variables["PACKAGE_EXCLUDE"] = "data"
        self.assertNotIn("data", self.plan("zlib-dev"))
        self.variables["NO_RECOMMENDATIONS"] = "1"
        self.assertEqual(self.plan("zlib-dev"), ["zlib-dev"])

    def test_what_takes_a_package_manager_is_left_to_bitbake(self):
        self.make("scripted", pkg_postinst="ln -s a $D/usr/lib/b")
        self.make("rival", RCONFLICTS="glibc")
        self.make("twin", FILES_INFO=json.dumps({"/lib/libc.so.6": 1}), RPROVIDES="either")
        self.make("unfed", RPROVIDES="either")
        del self.notes.files["unfed"]
        causes = {"scripted": "install script", "rival": "conflicts with glibc", "new": "no new",
                  "twin": "both have", "either": "several either", "unfed": "no unfed"}
        for name, cause in causes.items():
            with self.subTest(name), self.assertRaisesRegex(NeedsBitBake, cause):
                self.plan(name)
        self.variables["POPULATE_SDK_POST_TARGET_COMMAND"] += " vendor_fixes"
        with self.assertRaisesRegex(NeedsBitBake, "vendor_fixes"):
            self.plan("zlib")

    def test_a_dependency_that_the_base_only_seems_to_have_is_not_dropped(self):
        self.notes.target["glibc"]["RRECOMMENDS"] = "extra"
        self.make("extra", RDEPENDS="data")
        self.make("reader", RDEPENDS="data")

        with self.assertRaisesRegex(NeedsBitBake, "the base lacks data"):
            self.plan("reader")

    def test_a_files_name_gives_its_package_and_version(self):
        self.assertEqual(name_and_version("a/libx-dev_1.0-r0_arm64.deb"), ("libx-dev", "1.0-r0"))
        self.assertEqual(name_and_version("a/libx-dev-1.0+rc-r0.arm.rpm"), ("libx-dev", "1.0+rc"))
