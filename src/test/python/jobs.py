"""A temporary folder that stands in for a job's /job, /work and /cache."""

import contextlib
import io
import json
import os
import sys
import tempfile
import unittest
from importlib.machinery import SourceFileLoader
from importlib.util import module_from_spec, spec_from_loader
from pathlib import Path
from unittest import mock

CONTAINERS = Path(__file__).resolve().parents[3] / "containers"
MOUNTS = ("/job", "/work", "/cache")


class InAJob(unittest.TestCase):
    def setUp(self):
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()
        self.work = self.root / "work"
        self.work.mkdir()
        self.printed = self.enterContext(contextlib.redirect_stdout(io.StringIO()))
        self.enterContext(contextlib.chdir(self.work))
        self.enterContext(mock.patch.dict(os.environ))
        self.patch(tempfile, "tempdir", str(self.root))

    def patch(self, owner, name, value):
        return self.enterContext(mock.patch.object(owner, name, value))

    def path(self, *parts):
        """As Path does, but with the job's folders below the root."""
        path = Path(*parts)
        is_mounted = any(map(path.is_relative_to, MOUNTS)) and not path.is_relative_to(self.root)
        return self.root / path.relative_to("/") if is_mounted else path

    def mount(self, *modules):
        """Moves the paths that the modules name, in constants or as they run, below the root."""
        for module in modules:
            for name, value in list(vars(module).items()):
                if isinstance(value, Path) and not value.is_relative_to(CONTAINERS):
                    self.patch(module, name, self.path(value))
                elif value is Path:
                    self.patch(module, name, self.path)

    def load(self, script):
        """Imports a program whose name does not end in .py."""
        loader = SourceFileLoader("program", str(CONTAINERS / script))
        module = module_from_spec(spec_from_loader(loader.name, loader))
        self.enterContext(mock.patch.dict(sys.modules, {loader.name: module}))
        loader.exec_module(module)
        self.mount(module)
        return module

    def run_main(self, module, *arguments):
        with mock.patch.object(sys, "argv", ["program", *map(str, arguments)]):
            module.main()

    def put(self, path, content=""):
        file = self.root / path
        file.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, (dict, list)):
            content = json.dumps(content)
        file.write_bytes(content if isinstance(content, bytes) else content.encode())
        return file

    def put_program(self, path, script=""):
        file = self.put(path, f"#!/bin/sh\n{script}\n")
        file.chmod(0o755)
        return file

    def stand_in(self, command, script):
        """Puts a shell script on the PATH in the place of a command."""
        file = self.put_program(f"stand-ins/{command}", script)
        os.environ["PATH"] = f"{file.parent}:{os.environ['PATH']}"
        return file

    def report(self, name):
        return json.loads((self.work / "out" / name).read_text())

    def assert_exits(self, pattern):
        return self.assertRaisesRegex(SystemExit, pattern)


def elf_header(machine=62, bits=64, endian="little", segment=1):
    """An ELF file with one segment of the given type, and nothing in it."""
    header = bytearray(b"\x7fELF".ljust(120, b"\0"))
    header[4:6] = bits // 32, 1 if endian == "little" else 2
    for at, value in {18: machine, 32: 64, 54: 56, 56: 1, 64: segment}.items():
        header[at:at + 2] = value.to_bytes(2, endian)
    return bytes(header)
