# SPDX-License-Identifier: Apache-2.0
"""What the SDK's tests share."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
KEPT = ("PATH", "HOME", "DUET_CACHE", "DUET_QEMU", "DUET_DEBIAN_MIRROR", "DUET_DEBIAN_KEYRING")


class SdkTest(unittest.TestCase):
    """Works in a new directory whose name has a space, untouched by the make that runs it."""

    def setUp(self):
        self.scratch = Path(tempfile.mkdtemp(prefix="duet sdk ")).resolve()
        self.addCleanup(shutil.rmtree, self.scratch)

    def attempt(self, *command):
        return subprocess.run(
            [str(word) for word in command], cwd=self.scratch, text=True, timeout=600, check=False,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            env={name: os.environ[name] for name in KEPT if name in os.environ},
        )

    def succeed(self, *command):
        result = self.attempt(*command)
        self.assertEqual(result.returncode, 0, result.stdout[-4000:])
        return result.stdout

    def refuse(self, message, *command):
        result = self.attempt(*command)
        self.assertNotEqual(result.returncode, 0, result.stdout[-4000:])
        self.assertIn(message, " ".join(result.stdout.split()))

    def replace(self, path, old, new):
        text = path.read_text()
        self.assertIn(old, text)
        path.write_text(text.replace(old, new))
