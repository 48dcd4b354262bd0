"""What is read from the files that BitBake leaves, on made-up ones."""

import os
import subprocess
from types import SimpleNamespace

import collect_outputs
import companions
import foresight
import outputs
import package_facts
import report_recipes
import report_tasks
import reports
from jobs import InAJob
from sdk_factory.uninative import missing_tarball
from task_graph import recipes_by_file

A, B = "a" * 64, "b" * 64


class AfterBitBake(InAJob):
    def setUp(self):
        super().setUp()
        self.mount(collect_outputs, foresight, outputs, report_recipes, reports)


class Recipes(AfterBitBake):
    def setUp(self):
        super().setUp()
        self.patch(report_recipes, "look_up", lambda url, ref: f"tip of {url}")
        self.graph = self.put("work/task-depends.dot")
        self.recipe("image", is_image=True)

    def recipe(self, name, version="1", task="unpack", floats=False, **more):
        """With no task, the recipe is parsed but not built."""
        file = f"/layers/{name}_{version}.bb"
        facts = {"recipe": name, "file": file, "multiconfig": "", "machine": "kit", "distro": "d"}
        facts.update(is_image=False, packages=[f"{name}-dev"], unaccepted_eula=None)
        facts.update(networked_tasks=[], archive_type="tar.xz", archive_command="tar -c | xz -9")
        facts["floating"] = [{"url": f"{name}{version}", "ref": "main"}] * floats
        self.put(f"work/recipes/{name}{version}", {**facts, **more})
        with self.graph.open("a") as graph:
            if task:
                print(f'"{name}.do_{task}" [label="{name}\\n:1-r0\\n{file}"]', file=graph)

    def locked(self, task="populate_sdk"):
        self.run_main(report_recipes, "image", task)
        return sorted(entry["commit"] for entry in self.report("parsed.json")["revisions"])

    def test_the_graph_keeps_prefixes_and_dots_and_has_no_edges(self):
        self.graph.write_text(
            '"mc:a:glib-2.0.do_fetch" [label="glib\\n:2-r0\\nmc:a:virtual:native:/g.bb"]\n'
            '"mc:a:glib-2.0.do_unpack" -> "mc:a:glib-2.0.do_fetch"\n'
        )

        self.assertEqual(recipes_by_file(), {"mc:a:virtual:native:/g.bb": "mc:a:glib-2.0"})

    def test_images_and_packages_are_listed_once(self):
        self.recipe("z", "1")
        self.recipe("z", "2")

        self.run_main(report_recipes)

        self.assertEqual(self.report("recipes.json"),
                         {"images": ["image"], "packages": ["image-dev", "z-dev"]})

    def test_an_esdk_also_locks_unbuilt_recipes_that_have_one_version(self):
        self.recipe("built", "1", floats=True)
        self.recipe("built", "2", task=None, floats=True)
        self.recipe("other", task=None, floats=True)

        self.assertEqual(self.locked(), ["tip of built1"])
        self.assertEqual(self.locked("populate_sdk_ext"), ["tip of built1", "tip of other1"])

    def test_a_multiconfig_has_its_own_machine(self):
        self.recipe("image", "2", multiconfig="small", machine="tiny")

        self.run_main(report_recipes, "mc:small:image", "populate_sdk")

        self.assertEqual(self.report("parsed.json")["selection"]["machine"], "tiny")
        with self.assert_exits("Nothing PROVIDES 'image'"):
            self.run_main(report_recipes, "mc:large:image", "populate_sdk")

    def test_an_agreement_counts_only_for_a_recipe_that_is_unpacked(self):
        self.recipe("a", task="fetch", unaccepted_eula="/work/layers/nxp/EULA")
        self.recipe("b", unaccepted_eula="/work/layers/nxp/EULA")

        with self.assert_exits("To use 'b' you need to accept the Freescale EULA in nxp/EULA"):
            self.locked()

    def test_a_planned_task_that_asks_for_a_network_is_warned_of_unless_it_gets_one(self):
        self.recipe("etcd", task="compile", networked_tasks=["do_compile", "do_devshell"])
        self.recipe("unused", task=None, networked_tasks=["do_compile"])

        self.locked()
        self.put("job/networked-build")
        self.locked()

        (warning,) = self.printed.getvalue().splitlines()
        self.assertRegex(warning, "_NETWORKED_PROJECTS. These ask for one: etcd:do_compile$")

    def test_an_archive_that_would_not_be_as_asked_is_refused(self):
        for kind, command, reason in (
            ("7zip", "7za a", "no installer"), ("tar.zst", "tar | xz > a.tar.zst", "this Yocto"),
        ):
            self.recipe("image", archive_type=kind, archive_command=command)
            with self.assert_exits(f"SDK_ARCHIVE_TYPE cannot be {kind}: {reason}"):
                self.locked()


class Tasks(AfterBitBake):
    def tasks(self, **files):
        for name, text in files.items():
            self.put(f"work/tmp-glibc/buildstats/2026/gcc-cross-13.2+git-r0/{name}", text)
        report_tasks.main()
        return sorted(self.report("tasks.json"), key=lambda task: task["start"])

    def test_a_build_that_never_started_has_none(self):
        self.assertEqual(self.tasks(), [])

    def test_times_count_from_the_first_task_and_unfinished_tasks_are_left_out(self):
        reused, failed = self.tasks(
            do_package_setscene="Started: 100.0 \nEnded: 101.0 \nStatus: PASSED",
            do_compile="Started: 102.5\nEnded: 110\nrusage ru_utime: 1\nChild rusage ru_stime: 2\n"
                       "IO write_bytes: 7\nIO read_bytes: \nStatus: FAILED ",
            do_install="Started: 50",
        )

        self.assertEqual((reused["task"], reused["reused"]), ("do_package", True))
        self.assertEqual(failed, {
            "recipe": "gcc-cross", "task": "do_compile", "start": 2.5, "seconds": 7.5,
            "cpuSeconds": 3, "bytesRead": 0, "bytesWritten": 7, "reused": False, "failed": True,
        })


class Packages(AfterBitBake):
    def setUp(self):
        super().setUp()
        self.put("data/runtime/zlib-dev",
                 "PN: zlib\nPKG:zlib-dev: libz-dev\nRPROVIDES:zlib-dev: z (= 1)\n"
                 'FILES_INFO:zlib-dev: {"/usr/lib/pkgconfig/zlib.pc": 1, "/usr/zlib.h": 2}')
        self.put("data/runtime/dummy", "PN: d\nPKG: target-sdk-provides-dummy\nRPROVIDES: z")
        self.pkgdata = package_facts.read_pkgdata([self.root / "data", self.root / "absent"])

    def test_a_name_leads_to_the_renamed_package_and_never_to_a_dummy(self):
        self.assertEqual(package_facts.package_aliases(self.pkgdata, extensible=False),
                         {"zlib-dev": ["libz-dev"], "z": ["libz-dev"]})

    def test_modules_belong_to_their_recipe(self):
        self.assertEqual(package_facts.modules_by_recipe(self.pkgdata),
                         {"zlib": ["/usr/lib/pkgconfig/zlib.pc"]})

    def test_the_hash_of_packagedata_wins(self):
        self.put(f"stamps/arm/zlib/1.do_packagedata_setscene.{A}.kit")
        self.put(f"stamps/arm/zlib/1.do_populate_sysroot.{B}")

        self.assertEqual(package_facts.recipe_hashes(self.root / "stamps"), {"zlib": A})


class Outputs(AfterBitBake):
    def setUp(self):
        super().setUp()
        self.out = self.work / "out"
        self.out.mkdir()

    def packed(self, name):
        return subprocess.check_output(["tar", "-tf", self.out / name], text=True).split()

    def test_the_default_multiconfig_has_no_prefix_and_a_task_that_did_not_run_is_named(self):
        self.put("work/outputs/image:do_populate_sdk", {"A": "b"})

        self.assertEqual(outputs.variables_of("mc:default:image", "populate_sdk"), {"A": "b"})
        with self.assert_exits("did not run do_populate_sdk of mc:x:image"):
            outputs.variables_of("mc:x:image", "populate_sdk")

    def test_an_esdk_takes_no_sbom_of_its_buildtools(self):
        self.put("deploy/name-host.spdx.tar.zst")
        sdk = {"SDK_DEPLOY": self.root / "deploy", "TOOLCHAIN_OUTPUTNAME": "x", "SDK_NAME": "name"}

        collect_outputs.collect_sboms(sdk, extensible=True)
        self.assertEqual(os.listdir(self.out), [])
        collect_outputs.collect_sboms(sdk, extensible=False)
        self.assertEqual(os.listdir(self.out / "sbom"), ["name-host.spdx.tar.zst"])

    def test_an_esdk_keeps_only_the_sstate_that_it_has_locked(self):
        self.put("work/sdk-ext/image/opt/conf/locked-sigs.inc", f"zlib:do_package:{A} \\")
        locked = [f"aa/aa/z:{A}_p.tar.zst.siginfo", f"universal/aa/aa/m4:{A}_p.tar.zst"]
        for name in (*locked, f"aa/aa/z:aaaa{B[4:]}_p.tar.zst", f"aa/aa/z:{A}_p.tar.zst.done"):
            self.put(f"sstate/{name}")
        (self.root / f"sstate/aa/aa/link:{A}_p.tar.zst").symlink_to("/etc/passwd")
        sdk = {"WORKDIR": self.work, "SDKPATH": "/opt", "SSTATE_DIR": self.root / "sstate"}

        self.assertEqual(collect_outputs.locked_sstate(sdk), locked)

    def test_licences_are_listed_by_recipe_and_packed(self):
        self.put("licenses/arm/zlib/recipeinfo", "LICENSE: Zlib & MIT\nPR: r0\nPV: 1.3\n")
        sdk = {"LICENSE_DIRECTORY": self.root / "licenses", "TOOLCHAIN_OUTPUTNAME": "x"}

        companions.collect_licenses(sdk, self.out)

        self.assertEqual((self.out / "x.licenses.manifest").read_text(), "zlib\t1.3\tZlib & MIT\n")
        self.assertIn("licenses/arm/zlib/recipeinfo", self.packed("x.licenses.tar.xz"))

    def test_missing_sources_fail(self):
        sdk = {"DEPLOY_DIR_SRC": self.root / "sources", "TOOLCHAIN_OUTPUTNAME": "x"}

        with self.assert_exits("did not write .*/sources"):
            companions.collect_sources(sdk, self.out)

    def test_a_feed_has_only_the_targets_packages_and_no_signature(self):
        sdk = {"PACKAGE_CLASSES": "package_rpm package_ipk", "DEPLOY_DIR_RPM": self.root / "rpm"}
        sdk["ALL_MULTILIB_PACKAGE_ARCHS"] = "all core2-64 sdk-provides-dummy-target"
        with self.assert_exits("left no packages for the target"):
            companions.collect_package_feed(sdk, self.out)
        wanted = ["core2_64/z.rpm", "core2_64/repodata/repomd.xml"]
        for name in (*wanted, "core2_64/repodata/repomd.xml.asc", "all/repodata/repomd.xml",
                     "x86_64_nativesdk/m.rpm", "sdk_provides_dummy_target/d.rpm"):
            self.put(f"rpm/{name}")

        companions.collect_package_feed(sdk, self.out)

        self.assertEqual(self.packed("package-feed.tar.zst"), wanted)


class Uninative(InAJob):
    def test_a_distro_that_uses_it_needs_the_tarball_and_its_stamp(self):
        variables = {"UNINATIVE_TARBALL": "u.tar.xz", "UNINATIVE_URL": "https://example.org/"}
        configuration = SimpleNamespace(getVar=variables.get, getVarFlag=lambda name, flag: "sum")
        self.assertIsNone(missing_tarball(configuration))

        variables["UNINATIVE_DLDIR"] = str(self.root)
        self.put("sum/u.tar.xz")
        self.assertEqual(missing_tarball(configuration), "https://example.org/u.tar.xz")
        self.put("sum/u.tar.xz.done")
        self.assertIsNone(missing_tarball(configuration))
