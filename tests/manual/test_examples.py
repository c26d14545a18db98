# SPDX-License-Identifier: Apache-2.0
"""`make run` and `make debug` take any example, even as the first command in a build directory."""

import os
import re
import unittest

from support import ROOT, execute

IMAGE = re.compile(r"/(\w+)[\w.]*\.(?:elf|img)\b")


class Examples(unittest.TestCase):
    def ask_ninja(self, tool, target):
        result = execute(["ninja", "-C", os.environ["BUILD"], "-t", tool, target])
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout

    def test_each_target_exists_and_builds_the_images_that_it_starts(self):
        names = [path.name for path in ROOT.glob("examples/*/")]
        self.assertIn("hello", names)
        for target in (f"{action}-{name}" for name in names for action in ("run", "debug")):
            with self.subTest(target):
                started = set(IMAGE.findall(self.ask_ninja("commands", target).splitlines()[-1]))
                built = set(re.findall(r"\w+", self.ask_ninja("graph", target)))
                self.assertTrue(started)
                self.assertEqual(started - built, set())
