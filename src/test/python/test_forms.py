"""The forms of a Yocto project, with stand-ins for kas, repo and BitBake."""

import hashlib
import json
import os
import subprocess

from projects import forms, kas_project, project, repo_project, setup_project, sourced_project
from projects.kas_config import KasConfig
from test_checkouts import LAYER, NOTHING_REFUSED, WithRepositories


class WithAProject(WithRepositories):
    def setUp(self):
        super().setUp()
        self.mount(forms, kas_project, project, repo_project, setup_project, sourced_project)

    def request(self, form, source=(), **fields):
        own = {"name": "own", "folder": "own", "url": str(self.upstream), **dict(source)}
        defaults = {"project": own, "init": None, "environment": {"MACHINE": "kit"}, "layers": []}
        defaults.update(pins={}, refusedUrls=NOTHING_REFUSED, extensible=False, bundledLayers=[])
        self.put("job/checkout.json", {"form": form, **defaults, **fields})
        return forms.requested_project()


class KasConfigs(WithAProject):
    def config(self, **merged):
        os.environ["KAS_WORK_DIR"] = str(self.root)
        return KasConfig(merged, self.root / "own")

    def test_layers_lie_where_kas_puts_them_unless_they_are_switched_off(self):
        self.put("own/kas.yml")
        self.put("beside/x")
        layers = {"meta": None, "off": "disabled", "no": False}
        config = self.config(repos={
            "own": None,
            "a": {"url": "u", "name": "named", "layers": layers},
            "b": {"url": "u", "name": "named", "path": "placed"},
            "c": {"path": "beside"},
        })

        self.assertEqual([str(layer.relative_to(self.root)) for layer in config.layers()],
                         ["own", "named/meta", "placed", "beside"])

    def test_targets_may_be_absent_one_or_several(self):
        self.assertEqual(self.config().targets(), ["core-image-minimal"])
        self.assertEqual(self.config(target="a").targets(), ["a"])
        self.assertEqual(self.config(target=["a", "b"]).targets(), ["a", "b"])

    def test_the_flat_form_leaves_git_nothing_to_do(self):
        config = self.config(machine="kit", repos={"a": {"branch": "main", "patches": {}}},
                             overrides={"repos": {"a": {"url": "u"}}})

        only = {"name": "a", "path": f"{self.root}/a", "layers": {"": None}}
        self.assertEqual(config.flattened(), {"machine": "kit", "repos": {"a": only}})

    def test_patches_are_locked_in_kass_order_with_a_series_spelt_out(self):
        for name in ("last.patch", "quilt/z.patch", "quilt/a.patch"):
            self.put(f"own/{name}", name)
        self.put("own/quilt/series", "# Ours\nz.patch # first\n\na.patch\n")
        patches = {"2": {"path": "last.patch"}, "1": {"path": "quilt"}, "3": None}
        config = self.config(repos={"own": None, "a": {"url": "u", "patches": patches}},
                             defaults={"repos": {"patches": {"repo": "own"}}})

        self.assertEqual(
            config.patch_digests("a"),
            [
                {"path": f"own/{name}", "sha256": hashlib.sha256(name.encode()).hexdigest()}
                for name in ("quilt/z.patch", "quilt/a.patch", "last.patch")
            ],
        )

    def test_a_missing_patch_is_named(self):
        config = self.config(repos={"a": {"patches": {"1": {"repo": "b", "path": "x.patch"}}}})

        with self.assert_exits("Could not find patch x.patch in the repository b"):
            config.patch_digests("a")

    def test_a_folder_that_is_not_at_its_pin_is_refused(self):
        pinned, head = self.commit(), self.commit()
        config = self.config(repos={"upstream": {"url": "u", "commit": head}},
                             overrides={"repos": {"upstream": {"commit": pinned}}})

        with self.assert_exits(f"is at {head}, not at its pin {pinned}"):
            config.checked_head("upstream")


class KasProjects(WithAProject):
    def test_the_last_file_has_the_specs_layers_and_pins(self):
        layer = {"name": "layer-x", "folder": "x", "paths": ["meta-x"]}
        pins = {"poky": {"commit": "abc", "url": "u"}}

        added = self.request("kas", layers=[layer], pins=pins, bundledLayers=["b"]).additions()

        self.assertEqual(added["overrides"], {"repos": {"poky": {"commit": "abc"}}})
        self.assertEqual(added["repos"], {
            "b": {"path": "/job/layers/b"},
            "layer-x": {"path": f"{self.work}/added/x", "layers": {"meta-x": None}},
        })

    def test_a_checkout_reports_the_lock_and_the_offer_and_leaves_no_file_of_ours(self):
        head = self.commit({"kas.yml": "", **LAYER})
        self.stand_in("kas", """echo '{"repos": {"own": null}, "target": "image"}'""")
        self.request("kas", {"files": ["kas.yml"]})

        self.load("yocto/checkout").main()

        self.assertEqual(self.report("repositories.json")["repositories"]["own"]["commit"], head)
        self.assertEqual(self.report("checkout.json")["targets"], ["image"])
        self.assertEqual(list(self.work.glob("project/own/.sdk-factory-*")), [])

    def test_isar_is_refused(self):
        self.stand_in("kas", """echo '{"build_system": "isar"}'""")

        with self.assert_exits("builds with Isar"):
            kas_project.refuse_isar([])

    def test_a_failed_git_command_is_put_as_a_missing_commit(self):
        complaint = f'/work/layers/poky$ git\nCommand "git checkout -q {"a" * 40}" failed'
        self.stand_in("kas", f"echo '{complaint}' >&2; exit 1")

        with self.assert_exits(f"The repository poky has no commit {'a' * 40}"):
            kas_project.kas("dump", [])


class SourcedProjects(WithAProject):
    INIT = """mkdir -p "$1/conf"; export PATH=$PWD/bin:$PATH WORDS="it's $MACHINE"; cd "$1"
        echo theirs >conf/local.conf; touch conf/bblayers.conf"""

    def set_up(self, layer="meta", script=INIT, **fields):
        top = self.work / "project/own"
        self.put(top / "oe-init-build-env", script)
        self.put(top / layer / "conf/layer.conf")
        self.put_program(top / "bin/bitbake")
        self.put_program("scripts/projects/read-bblayers", f"""echo '["{top / layer}"]'""")
        self.patch(sourced_project, "SCRIPTS", self.root / "scripts")
        return self.request("git", **fields).set_up()

    def enter(self, command):
        return subprocess.check_output([project.ENTER, command], text=True)

    def test_each_step_starts_from_what_init_left(self):
        self.assertEqual(self.set_up(), [self.work / "project/own/meta"])

        self.enter("echo ours >>conf/local.conf")

        self.assertEqual(self.enter('echo "$WORDS"; cat conf/local.conf'), "it's kit\ntheirs\n")

    def test_a_project_that_is_a_layer_builds_outside_itself(self):
        self.set_up(layer=".", extensible=True)

        self.assertEqual(self.enter("pwd"), f"{self.work}/build\n")

    def test_an_esdk_cannot_be_built_inside_a_layer(self):
        with self.assert_exits("lies within a layer"):
            self.set_up(layer=".", extensible=True, init=". ./oe-init-build-env inside")

    def test_what_init_has_not_done_is_named(self):
        with self.assert_exits("did not put bitbake on the PATH"):
            self.set_up(script="export PATH=/nonexistent")
        with self.assert_exits("left no conf/bblayers.conf"):
            self.set_up(script="export PATH=$PWD/bin")

    def test_without_init_some_repository_needs_the_stock_script(self):
        with self.assert_exits("no repository has oe-init-build-env"):
            self.request("git").init_line()


class SetupProjects(WithAProject):
    def test_the_last_remote_is_cloned_and_the_line_enables_the_fragments(self):
        core = self.commit({"oe-init-build-env": "", "meta/conf/layer.conf": ""}, name="core")
        remotes = {"first": {"uri": "/absent"}, "last": {"uri": f"{self.root}/core"}}
        configuration = {"name": "c", "bb-layers": ["oe/meta"], "oe-fragments": ["core/a"]}
        self.commit({"x.json": {
            "sources": {"core": {"path": "oe", "git-remote": {"remotes": remotes, "rev": "main"}}},
            "bitbake-setup": {"configurations": [configuration]},
        }})
        chosen = self.request("setup", {"file": "x.json", "fragments": ["machine/b"]})

        chosen.check_out()

        self.assertEqual(chosen.repositories.locked["core"]["commit"], core)
        self.assertEqual(chosen.init_line().split(" && "), [
            "unset MACHINE DISTRO",
            f". {self.work}/layers/oe/oe-init-build-env {self.work}/build",
            "bitbake-config-build enable-fragment core/a machine/b",
        ])
        self.assertEqual((self.work / "build/conf/bblayers.conf").read_text(),
                         f'BBLAYERS ?= "{self.work}/layers/oe/meta"\n')


class RepoProjects(WithAProject):
    def setUp(self):
        super().setUp()
        self.project = self.request("repo", {"manifest": "default.xml"})
        self.project.top.mkdir()

    def test_a_project_is_cloned_before_those_within_it_and_names_do_not_clash(self):
        self.commit({"default.xml": ""})
        entry = {"url": str(self.upstream), "revision": "main", "submodules": False}
        listing = json.dumps([{**entry, "path": path} for path in ("meta/x/meta", "meta")])
        self.put_program("scripts/for-repo/ask-repo", f"echo '{listing}'")
        self.patch(repo_project, "SCRIPTS", self.root / "scripts")
        self.patch(repo_project, "clone_tool", lambda: self.put(repo_project.TOOL / "main.py"))

        self.project.check_out()

        self.assertEqual(list(self.project.repositories.locked), ["own", "meta", "meta-x-meta"])

    def test_the_tools_last_error_is_the_reason(self):
        said = f"error: a\nfatal: {self.project.top}/.repo/manifests/x.xml is bad\nTry again"

        with self.assert_exits("The manifest cannot be used: x.xml is bad$"):
            self.project.run([self.put_program("repo", f"echo '{said}' >&2; exit 1")], {})

    def test_a_submanifest_is_refused_with_advice(self):
        with self.assert_exits("it has a <submanifest>; use <include>"):
            self.project.run([self.put_program("repo", "mkdir -p .repo/submanifests; exit 1")], {})
