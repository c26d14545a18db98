# SPDX-License-Identifier: Apache-2.0
"""Runs the images of this folder with a chosen mistake."""

import os
import re
import subprocess
import sys
from pathlib import Path

from support import ROOT, ScratchTest, execute

HERE = Path(__file__).resolve().parent
IMAGES = Path(os.environ["IMAGES"])
WORLDS = {"single": "single-OS", "secure": "S-World", "guest": "N-World"}


def tool(name, *arguments, **options):
    """Return the exit code, and both outputs as one."""
    command = [sys.executable, ROOT / "tools" / name, *arguments]
    result = execute(list(map(str, command)), stderr=subprocess.STDOUT, cwd=HERE, **options)
    return result.returncode, result.stdout


def line(mark):
    """Return file:line of the line that ends in this comment."""
    (found,) = (
        f"{path.name}:{number}" for path in HERE.glob("*.c")
        for number, text in enumerate(path.read_text().splitlines(), 1)
        if text.endswith(f"/* {mark} */")
    )
    return found


def frame(function, mark):
    """A pattern for a line of the runner's backtrace or of GDB's."""
    return rf"#\d+ +(0x\w+ in )?{function}(\.\w+)* .*at \S*{line(mark)}\b"


class MistakeTest(ScratchTest):
    def arguments(self, world, mistake, variant="", secure="none"):
        if world == "single":
            return [IMAGES / "debug_single.elf", "--input", self.write("choice", f"{mistake}\n")]
        secure, normal = (mistake, "none") if world == "secure" else (secure, mistake)
        return [
            IMAGES / f"debug_secure{variant}.elf", "--guest", IMAGES / f"debug_guest{variant}.img",
            "--input", "S=" + str(self.write("secure", f"{secure}\n")),
            "--input", "N=" + str(self.write("normal", f"{normal}\n")),
        ]

    def make(self, world, mistake, *more, **choices):
        return tool("duet-run", *self.arguments(world, mistake, **choices), *more)[1]

    def assert_lines(self, output, *patterns):
        """Each pattern must match a later line than the one before."""
        lines = iter(output.splitlines())
        for pattern in patterns:
            if not any(re.search(pattern, each) for each in lines):
                self.fail(f"no line matched {pattern!r} in its turn:\n{output}")
