# SPDX-License-Identifier: Apache-2.0
"""What the tests of the host tools share: a scratch directory, fake commands, tiny firmware."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
DUET_RUN = [sys.executable, str(ROOT / "tools" / "duet-run")]
RESET_VECTORS = {"xls-virt": 0x40000000, "sample_controller": 0x50000000, "de212": 0x50000000}
PATIENCE = 120


def execute(command, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    return subprocess.run(command, text=True, timeout=PATIENCE, check=False, **options)


def duet_run(*arguments, **options):
    return execute([*DUET_RUN, *map(str, arguments)], **options)


def eventually(condition):
    deadline = time.monotonic() + PATIENCE / 4
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.02)
    return True


class ScratchTest(unittest.TestCase):
    """Each test works in a new directory whose name has a space and a comma."""

    def setUp(self):
        self.scratch = Path(tempfile.mkdtemp(prefix="duet tools, ")).resolve()
        self.addCleanup(shutil.rmtree, self.scratch)

    def write(self, name, text):
        path = self.scratch / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def script(self, name, body):
        path = self.write(name, f"#!/bin/sh\n{body}\n")
        path.chmod(0o755)
        return path

    def copy_from_project(self, *names):
        for name in names:
            (self.scratch / name).parent.mkdir(parents=True, exist_ok=True)
            copy = shutil.copytree if (ROOT / name).is_dir() else shutil.copy
            copy(ROOT / name, self.scratch / name)

    def environment(self, **extra):
        """Return an environment in which nothing is left of the make that runs the tests."""
        return {"PATH": os.environ["PATH"], "HOME": str(self.scratch), **extra}

    def firmware(self, body, board="xls-virt", name="firmware", address=None):
        """Assemble a program that uses console.inc. Its body begins on line 2 of <name>.S."""
        source = self.write(f"{name}.S", f'#include "console.inc"\n{body}\n')
        output = source.with_suffix(".elf")
        result = execute([
            "xtensa-lx106-elf-gcc", "-g", "-nostdlib", "-mtext-section-literals", f"-I{HERE}",
            f"-DXLS_VIRT={int(board == 'xls-virt')}", "-Wl,-n",
            f"-Ttext={address or RESET_VECTORS[board]:#x}", source, "-o", output,
        ])
        self.assertEqual(result.returncode, 0, result.stderr)
        return output
