"""Sourcing a vendor's script, and reading a bitbake-setup configuration."""

import json
import os
from unittest import mock

from projects import init_line
from projects.setup_file import SetupFile
from test_outputs import InAFolder

ASKS_UNTIL_ANSWERED = """
printf 'Some packages are covered by\\nthe ACME License Agreement.\\n\\nIts text.\\n\\n'
while [ -z "$REPLY" ]; do printf 'Do you accept? (y/n) '; read REPLY; done
export ANSWER=$REPLY
"""


class InitLineTest(InAFolder):
    def source(self, script, line=". ./script"):
        (self.root / "script").write_text(script)
        return init_line.source(line, self.root, {"MACHINE": "kit"})

    def assert_stops(self, words, script, line=". ./script"):
        with self.assertRaises(SystemExit) as stop:
            self.source(script, line)
        self.assertIn(words, str(stop.exception))

    def test_gives_what_changed_and_not_the_jobs_own_variables(self):
        with mock.patch.dict(os.environ, https_proxy="http://user:secret@proxy"):
            changed = self.source('export A="$MACHINE\n$#"; mkdir b; cd b')

        self.assertEqual(changed.keys() - {"OLDPWD"}, {"A", "PWD"})
        self.assertEqual((changed["A"], changed["PWD"]), ("kit\n0", f"{self.root}/b"))

    def test_a_licence_question_names_the_licence(self):
        named = "licence agreement: Some packages are covered by the ACME License Agreement."
        self.assert_stops(named, ASKS_UNTIL_ANSWERED)
        self.assert_stops(named, ASKS_UNTIL_ANSWERED, "bash script")
        self.assert_stops(named, ASKS_UNTIL_ANSWERED, "sh script")

    def test_no_answer_is_never_taken_for_a_yes(self):
        script = 'read -r -p "Accept the EULA? [Y/n] " answer; export ACCEPTED=${answer:-y}'
        self.assert_stops("licence agreement: Accept the EULA? [Y/n]", script)

    def test_the_requesters_own_answer_counts(self):
        self.assertEqual(self.source(ASKS_UNTIL_ANSWERED, ". ./script <<<y")["ANSWER"], "y")

    def test_another_question_gets_its_default_unless_it_is_asked_again_and_again(self):
        script = 'echo "MIT License"; read -p "Board? " board; export BOARD=${board:-kit}'
        self.assertEqual(self.source(script)["BOARD"], "kit")
        self.assert_stops("Its last words: Board?", 'until read -p "Board? " b; do :; done')

    def test_reading_a_file_to_its_end_is_no_question(self):
        script = "echo 'Accept the EULA'; while read a; do :; done <script; export DONE=1"
        self.assertIn("DONE", self.source(script))

    def test_a_failure_gives_its_status_and_last_line(self):
        self.assert_stops("status 3. Its last words: No such board", "echo No such board; return 3")
        self.assert_stops("status 0", "exit 0")

    def test_it_neither_waits_for_a_server_nor_for_ever(self):
        self.assertIn("A", self.source("sleep 600 & export A=1"))
        with mock.patch.object(init_line, "MOST_SECONDS", 0.2):
            self.assert_stops("still running", "sleep 600")


class SetupFileTest(InAFolder):
    CHOICES = {
        "machine": {"options": [{"name": "machine/a"}, {"name": "machine/b"}]},
        "flavour": {"options": ["ours/small", "ours/large"]},
    }

    def read(self, sources=None):
        outer = {"name": "x-", "bb-layers": ["meta"], "oe-fragments-one-of": self.CHOICES}
        inner = {"name": "y", "bb-layers": ["bsp"], "oe-fragments": ["core/z"]}
        configurations = {"configurations": [{**outer, "configurations": [inner]}]}
        file = self.root / "x.conf.json"
        file.write_text(json.dumps({"sources": sources or {}, "bitbake-setup": configurations}))
        return SetupFile(file)

    def fragments(self, asked, fields=()):
        file = self.read()
        return file.fragments(file.configuration(None), asked, fields)

    def test_inner_values_follow_their_parents(self):
        self.assertEqual(self.read().configuration("x-y")["bb-layers"], ["meta", "bsp"])

    def test_each_choice_is_made_once_by_a_fragment_or_by_the_specs_field(self):
        self.assertEqual(self.fragments(["ours/small"], ["machine"]), ["core/z", "ours/small"])
        self.assertIn("machine/c", self.fragments(["machine/c", "ours/large"]))
        with self.assertRaisesRegex(SystemExit, "one machine .*: machine/a, machine/b"):
            self.fragments(["ours/small"])
        with self.assertRaisesRegex(SystemExit, "choose one flavour"):
            self.fragments(["ours/small", "ours/large"], ["machine"])

    def test_a_bad_source_is_named(self):
        for source, words in [
            ({"local": {"path": "~/x"}}, "its author's machine"),
            ({"path": "../x", "git-remote": {}}, "leads out"),
            ({"git-remote": {"uri": "https://a.org/b"}}, "lacks 'rev'"),
            ("text", "schema"),
        ]:
            with self.subTest(words), self.assertRaisesRegex(SystemExit, words):
                self.read({"s": source})
