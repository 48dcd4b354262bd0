"""Cloning, pinning and locking, on small git repositories made here."""

import os
import shutil

import git_commands
import git_lfs
import git_tags
import layer_list
import reports
import repositories
import spec_layers
from git_commands import git, look_up, submodules_of, without_credentials
from jobs import CONTAINERS, InAJob
from repositories import Repositories

NOTHING_REFUSED = "(?!)"
LAYER = {"conf/layer.conf": ""}


class WithRepositories(InAJob):
    def setUp(self):
        super().setUp()
        for name in [name for name in os.environ if name.startswith("GIT_")]:
            del os.environ[name]
        settings = "[user]\nname = A\nemail = a@example.org\n[init]\ndefaultBranch = main\n"
        os.environ.update(
            GIT_CONFIG_GLOBAL=str(self.put("gitconfig", settings)),
            GIT_CONFIG_NOSYSTEM="1",
            GIT_ALLOW_PROTOCOL="file",
            GIT_TEMPLATE_DIR="",
        )
        self.patch(git_commands, "WITHOUT_PROMPTS", os.environ)
        self.patch(git_lfs, "WITHOUT_PROMPTS", os.environ)
        self.mount(layer_list, reports, repositories, spec_layers)
        script = (CONTAINERS / "yocto/clone-by-reference").read_text()
        script = script.replace("=/cache/", f"={self.root}/cache/")
        script = script.replace(" /work/", f" {self.work}/")
        self.put("scripts/clone-by-reference", script).chmod(0o755)
        self.patch(git_commands, "SCRIPTS", self.root / "scripts")
        self.upstream = self.root / "upstream"

    def commit(self, files=(), name="upstream", submodules=()):
        """Commits to the repository of that name. A submodule is (path, url, commit)."""
        folder = self.root / name
        if not (folder / ".git").exists():
            git("init", "--quiet", folder)
        for path, url, commit in submodules:
            with (folder / ".gitmodules").open("a") as listing:
                listing.write(f'[submodule "{path}"]\npath = {path}\nurl = {url}\n')
            (folder / path).mkdir(parents=True)
            git("-C", folder, "update-index", "--add", "--cacheinfo", f"160000,{commit},{path}")
        for path, content in dict(files).items():
            self.put(folder / path, content)
        git("-C", folder, "add", ".")
        git("-C", folder, "commit", "--quiet", "--allow-empty", "--message=A change")
        return git("-C", folder, "rev-parse", "HEAD")

    def tag(self, name, *options):
        git("-C", self.upstream, "tag", *options, name)


class Cloning(WithRepositories):
    def clone(self, ref=None, pin=None):
        self.folder = self.work / "clone"
        shutil.rmtree(self.folder, ignore_errors=True)
        return git_commands.clone("x", f"file://{self.upstream}", ref, pin, self.folder)

    def test_a_second_clone_sees_a_push_and_needs_no_cache_afterwards(self):
        self.commit({"a": "old"})
        self.clone()
        pushed = self.commit({"b": "new"})

        self.assertEqual(self.clone("refs/heads/main"), pushed)
        shutil.rmtree(self.root / "cache")
        self.assertEqual(git("-C", self.folder, "show", "HEAD~:a"), "old")

    def test_a_damaged_cache_is_not_used(self):
        self.commit({"a": "sound"})
        self.clone()
        (pack,) = self.root.glob("cache/git/*/repository/objects/pack/*.pack")
        pack.unlink()
        pack.write_text("damaged")

        self.clone()

        self.assertEqual((self.folder / "a").read_text(), "sound")

    def test_a_pin_wins_over_its_branch(self):
        pinned = self.commit({"a": "old"})
        self.commit({"a": "new"})

        self.assertEqual(self.clone("main", pinned), pinned)
        self.assertEqual((self.folder / "a").read_text(), "old")

    def test_a_tag_that_has_left_its_pin_is_refused(self):
        pinned, moved = self.commit(), self.commit()
        self.tag("v1", "--message=A release")

        with self.assert_exits(f"x is at {moved} for the tag v1, which was pinned to {pinned}"):
            self.clone("v1", pinned)

    def test_a_reviews_ref_is_fetched(self):
        self.commit()
        review = git("-C", self.upstream, "commit-tree", "-m", "A review", "HEAD^{tree}")
        git("-C", self.upstream, "update-ref", "refs/changes/1", review)

        self.assertEqual(self.clone("refs/changes/1"), review)

    def test_an_absent_ref_or_pin_is_named(self):
        self.commit()

        with self.assert_exits("has no branch, tag or commit --all"):
            self.clone("--all")
        with self.assert_exits(f"x has no commit {'a' * 40}"):
            self.clone("main", "a" * 40)

    def test_a_failed_clone_does_not_show_the_urls_password(self):
        # Only file: is allowed here, so git contacts no host.
        with self.assert_exits("git clone https://example.invalid/x failed") as failure:
            git_commands.clone("x", "https://a:secret@example.invalid/x", None, None, self.work)

        self.assertNotIn("secret", f"{failure.exception} {self.printed.getvalue()}")

    def test_only_a_web_addresss_login_is_a_credential(self):
        self.assertEqual(without_credentials("https://a:b@c@host/x@y"), "https://host/x@y")
        self.assertEqual(without_credentials("ssh://git@host/x"), "ssh://git@host/x")


class LookingUp(WithRepositories):
    def test_a_branch_wins_over_a_tag_and_a_tag_gives_its_commit(self):
        tagged = self.commit()
        self.tag("main", "--message=A release")
        tip = self.commit()

        self.assertEqual(look_up(str(self.upstream), "main"), tip)
        self.assertEqual(look_up(str(self.upstream), "refs/tags/main"), tagged)

    def test_a_name_that_only_ends_alike_does_not_count(self):
        self.commit()
        git("-C", self.upstream, "branch", "x/refs/heads/next")

        with self.assert_exits("has no branch, tag or commit next"):
            look_up(str(self.upstream), "next")

    def test_floating_revisions_are_reported_at_their_present_commits(self):
        tip, floating = self.commit(), {"recipe": "r", "url": str(self.upstream), "ref": "main"}
        self.put("job/revisions.json", [{**floating, "commit": "old"}])

        self.load("yocto/look-up-revisions").main()

        self.assertEqual(self.report("revisions.json")["revisions"], [{**floating, "commit": tip}])


class Tags(WithRepositories):
    def setUp(self):
        super().setUp()
        self.commit()
        self.tag("v1-gold", "--message=A release")
        self.head = self.commit()

    def describe(self, pin=None):
        return git_tags.describe(self.upstream, self.head, pin)

    def test_a_lightweight_tag_is_given_too_if_it_is_nearer(self):
        self.assertEqual(self.describe(), "v1-gold-1")
        self.tag("light")
        self.assertEqual(self.describe(), "v1-gold-1 light-0")

    def test_tags_made_since_the_pin_are_taken_out(self):
        self.tag("v2", "--message=A release")
        self.tag("light")

        self.assertEqual(self.describe("v1-gold-1"), "v1-gold-1")
        self.assertEqual(git("-C", self.upstream, "tag"), "v1-gold")
        self.assertEqual(self.describe("untagged"), "untagged")

    def test_a_pinned_tag_that_has_gone_changes_nothing(self):
        self.assertEqual(self.describe("v0-5"), "v1-gold-1")


class LargeFiles(WithRepositories):
    def setUp(self):
        super().setUp()
        pointer = git_lfs.POINTER + b"v1\n"
        files = {"a b.bin": pointer, "c.bin": pointer, "real.bin": "data", "README": pointer}
        self.commit({".gitattributes": "*.bin filter=lfs", **files})

    def test_pointers_that_stay_stop_the_checkout(self):
        self.stand_in("git-lfs", "exit 2")
        os.environ["GIT_EXEC_PATH"] = str(self.root / "stand-ins")

        with self.assert_exits("x keeps a b.bin in Git LFS, .* nor could 1 more"):
            git_lfs.pull_lfs("x", self.upstream)

    def test_pointers_are_replaced(self):
        self.stand_in("git-lfs", '[ "$1" != pull ] || echo data | tee "a b.bin" >c.bin')
        os.environ["GIT_EXEC_PATH"] = str(self.root / "stand-ins")

        git_lfs.pull_lfs("x", self.upstream)

        self.assertEqual((self.upstream / "c.bin").read_text(), "data\n")


class Locking(WithRepositories):
    def clone(self, refused=NOTHING_REFUSED):
        found = Repositories({}, refused)
        found.clone("top", str(self.upstream), None, self.work / "top")
        return found

    def test_a_refused_url_is_not_cloned_and_its_password_is_not_shown(self):
        with self.assert_exits("names not-allowed::https://example.invalid/x$"):
            Repositories({}, "https").clone("x", "https://a:b@example.invalid/x", None, self.work)

        self.assertFalse((self.root / "cache").exists())

    def test_isar_is_refused(self):
        self.commit({"isar-init-build-env": ""})

        with self.assert_exits("builds with Isar"):
            self.clone()

    def test_a_name_is_free_plain_and_short(self):
        found = Repositories({}, NOTHING_REFUSED)
        found.locked = dict.fromkeys(["a", "x-a", "x-a-2"])

        self.assertEqual(found.free_name("a", "y/a"), "y-a")
        self.assertEqual(found.free_name("a", "x/a"), "x-a-3")
        self.assertEqual(found.free_name("."), "top")
        self.assertEqual(found.free_name("_" + "b" * 200), "b" * 120)

    def test_submodules_are_locked_at_their_recorded_commits_at_every_depth(self):
        inner = self.commit(name="inner")
        self.commit(name="inner")
        middle = self.commit(name="middle", submodules=[("deep/in", "../inner", inner)])
        top = self.commit(submodules=[("mid", "../middle", middle)])
        found = self.clone()

        found.clone_submodules("top")
        found.report()

        locked = self.report("repositories.json")["repositories"]
        self.assertEqual({name: entry["commit"] for name, entry in locked.items()},
                         {"top": top, "top.mid": middle, "top.mid.in": inner})
        self.assertEqual(Repositories({}, NOTHING_REFUSED).folders, found.folders)

    def test_a_submodule_that_git_would_skip_is_skipped(self):
        self.commit(submodules=[("a", "/a", "a" * 40), ("b", "/b", "b" * 40)])
        with (self.upstream / ".gitmodules").open("a") as listing:
            listing.write('update = none\n[submodule "stale"]\npath = stale\nurl = /stale\n')

        self.assertEqual(submodules_of(self.upstream), [(self.upstream / "a", "/a", "a" * 40)])

    def test_a_refused_submodule_is_blamed_only_for_what_lies_in_it(self):
        self.commit(submodules=[("bsp", "/refused", "a" * 40)])
        found = self.clone(refused="/refused")
        found.clone_submodules("top", holding=[self.work / "top/meta"])

        found.try_submodules("top")

        self.assertIn("WARNING: Going on without the submodule", self.printed.getvalue())
        with self.assert_exits("not-allowed::/refused"):
            found.require_layers([self.work / "top/bsp/meta"])
        with self.assert_exits("The project has no file kas.yml"):
            found.require_file(self.work / "top", "kas.yml")

    def test_a_named_layer_comes_from_a_fork_that_the_project_has(self):
        self.commit({"meta-a/conf/layer.conf": ""})
        other = self.commit({"meta-b/conf/layer.conf": ""}, name="other/upstream")
        found = self.clone()
        wanted = {"repository": "layer-u", "url": f"{self.root}/other/upstream", "ref": None}

        self.assertEqual(spec_layers.holder_of({**wanted, "path": "meta-a"}, found), "top")
        self.assertEqual(spec_layers.holder_of({**wanted, "path": "meta-b"}, found), "layer-u")
        self.assertEqual(found.locked["layer-u"]["commit"], other)

    def test_a_specs_repository_has_to_hold_the_layers_that_it_names(self):
        self.commit(LAYER)
        entry = {"name": "n", "folder": "f", "url": str(self.upstream), "ref": None}

        with self.assert_exits("added/f/meta has no conf/layer.conf"):
            spec_layers.clone_by_url([{**entry, "paths": ["meta"]}], Repositories({}, "(?!)"))


class LayerLists(InAJob):
    def setUp(self):
        super().setUp()
        self.mount(layer_list, reports)
        conf = 'BBFILE_COLLECTIONS += "core"\nLAYERSERIES_CORENAMES = "nanbield scarthgap"'
        self.core = self.put("meta/conf/layer.conf", conf).parents[1]
        conf = "#BBFILE_COLLECTIONS = 'old'\nBBFILE_COLLECTIONS:append = ' bsp'\n"
        self.bsp = self.put("bsp/conf/layer.conf", conf + 'BBFILE_COLLECTIONS .= "${X}"').parents[1]

    def test_the_offer_has_only_plain_values_and_real_distros(self):
        for name in ("distro/defaultsetup", "distro/poky", "machine/kit", "machine/include/x"):
            self.put(self.core / f"conf/{name}.conf")

        layer_list.report_offer([self.bsp, self.core], ["image"])

        self.assertEqual(
            self.report("checkout.json"),
            {
                "targets": ["image"],
                "layers": ["bsp", "meta"],
                "collections": ["bsp", "core"],
                "release": "scarthgap",
                "machines": ["kit"],
                "distros": ["poky"],
            },
        )

    def test_a_layer_is_not_added_again_under_another_path(self):
        layer_list.report_offer([self.core], [])

        layer_list.extend_offer([self.bsp / "../meta", self.bsp])

        self.assertEqual(layer_list.ADDITIONS.read_text(), f'BBLAYERS:append = " {self.bsp}"\n')
        self.assertEqual(self.report("checkout.json")["layers"], ["bsp", "meta"])
