"""esdk-trial.bbclass, with stand-ins for BitBake's datastore."""

import textwrap
import unittest
from types import SimpleNamespace

from jobs import CONTAINERS

CLASS = (CONTAINERS / "yocto/classes/esdk-trial.bbclass").read_text()
BODY = textwrap.dedent(CLASS.partition("python () {\n")[2].removesuffix("}\n"))
IN_TRIAL = {
    "WITHIN_EXT_SDK": "1",
    "SIGGEN_LOCKEDSIGS_TYPES": "t-arm t-board",
    "SIGGEN_LOCKEDSIGS_t-arm": "zlib:do_package:0a",
    "SIGGEN_LOCKEDSIGS_t-board": "my-initramfs:do_image_complete:0b",
}


def hides_sstate_of(recipe, variables, is_image=True):
    values = {"PN": recipe, **variables}
    names = {"bb": SimpleNamespace(data=SimpleNamespace(inherits_class=lambda *_: is_image))}
    exec("def parse(d):\n" + textwrap.indent(BODY, "    "), names)
    names["parse"](SimpleNamespace(getVar=values.get, setVar=values.__setitem__))
    return "BB_HASHFILENAME" in values


class EsdkTrial(unittest.TestCase):
    def test_an_image_that_the_esdk_does_not_lock_is_hidden(self):
        self.assertTrue(hides_sstate_of("core-image-minimal", IN_TRIAL))
        self.assertTrue(hides_sstate_of("initramfs", IN_TRIAL))

    def test_a_locked_image_and_other_recipes_are_found(self):
        self.assertFalse(hides_sstate_of("my-initramfs", IN_TRIAL))
        self.assertFalse(hides_sstate_of("glibc", IN_TRIAL, is_image=False))

    def test_the_build_itself_finds_its_image(self):
        self.assertFalse(hides_sstate_of("core-image-minimal", {}))
