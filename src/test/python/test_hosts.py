"""Files that others write: Debian's copyright files, and Docker's resolv.conf."""

import runpy
import tempfile
import unittest
from pathlib import Path
from unittest import mock

from copyright_files import copyright_of, declared_in, licenses_in


class CopyrightFiles(unittest.TestCase):
    def test_machine_readable(self):
        text = "Format: x\n\nLicense: GPL-2+ or Expat\n see common-licenses/GPL-3\nLicense: Zlib\n"
        self.assertEqual(licenses_in(text), ["GPL-2+ or Expat", "Zlib"])

    def test_only_a_licence_of_all_of_upstreams_files_is_declared(self):
        text = "Format: x\n\nFiles: *\nLicense: MIT\n\nFiles: debian/*\n debian/a\nLicense: GPL-2\n"
        self.assertEqual(declared_in(text + "\nLicense: GPL-2\n The text\n"), "MIT")
        self.assertIsNone(declared_in(text + "\nFiles: debian/b\n tool.c\nLicense: GPL-2\n"))
        self.assertIsNone(declared_in("See /usr/share/common-licenses/GPL-2"))

    def test_free_form(self):
        text = "License: see below\nin `/usr/share/common-licenses/LGPL-2.1'; common-licenses/GPL."
        self.assertEqual(licenses_in(text), ["LGPL-2.1", "GPL"])
        quoted = "Permission is hereby\n granted, free of charge"
        self.assertEqual(licenses_in(quoted), ["MIT-style"])

    def test_a_dangling_link_is_made_up_for_by_the_same_source(self):
        with tempfile.TemporaryDirectory() as root:
            docs = Path(root, "usr/share/doc")
            (docs / "cpp").mkdir(parents=True)
            (docs / "cpp/copyright").write_text("common-licenses/GPL-3")
            (docs / "gcc").symlink_to("absent")
            self.assertEqual(copyright_of(Path(root), ["gcc", "cpp"]), "common-licenses/GPL-3")


class NameServers(unittest.TestCase):
    def test_those_that_docker_asks_from_the_job_are_open(self):
        fence = runpy.run_path("containers/fence")
        text = "nameserver 127.0.0.11\n# ExtServers: [169.254.53.53 host(127.0.0.53)]\n"
        with mock.patch.object(Path, "read_text", return_value=text):
            servers = [str(server) for server in fence["name_servers"]()]
        self.assertEqual(servers, ["127.0.0.11/32", "169.254.53.53/32"])
