# SPDX-License-Identifier: Apache-2.0
"""Replays the manual's `console` blocks on the emulator and in GDB.

Each line that a block shows must come, in its turn. `...` stands for any text. Addresses and counts
of control steps may differ, since they move with every change to Duet.
"""

import os
import re
import subprocess
import sys
import unittest
from pathlib import Path

from support import DUET_RUN, ROOT, execute

BUILD = Path(os.environ["BUILD"])
BLOCK = re.compile(r"^```console\n(.*?)^```$", re.MULTILINE | re.DOTALL)
TARGET = re.compile(r"(?:cmake --build build --target|make) (run|debug)(?:-| EXAMPLE=)(\S+)")
PROMPT = "(gdb) "


def sessions():
    """Yield (run or debug, name, the lines shown) for each command that runs firmware."""
    for page in sorted(ROOT.glob("docs/*.md")):
        for block in BLOCK.findall(page.read_text()):
            for session in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
                command, *lines = session.splitlines()
                if target := TARGET.fullmatch(command):
                    yield *target.groups(), lines
                elif lines:
                    raise AssertionError(f"{page.name}: cannot replay {command}")


def pattern(line):
    text = re.escape(" ".join(line.split())).replace(r"\.\.\.", ".*")
    text = re.sub(r"0x[0-9a-f]{8}", "0x[0-9a-f]{8}", text)
    text = re.sub(r"(?<=steps:\\ )\d+", r"\\d+", text)
    return re.sub(r"(?:(?<=at\\ )|(?<=\\\())(?=\S+\\\.[ch]:\d)", ".*", text)


def replay(kind, name, lines):
    """The script that duet_add_run() writes for editors has the runner's arguments."""
    script = BUILD / f"gdb-{name}"
    if kind == "run":
        words = script.read_text().split("'''")[1].splitlines()
        command = [*DUET_RUN, *words[2:words.index("--at-reset")]]
    else:
        typed = ["duet start", *(each[len(PROMPT):] for each in lines if each.startswith(PROMPT))]
        command = [sys.executable, script, "-nx", "-batch"]
        command += [word for each in typed for word in ("-ex", each)]
    return execute(command, stdin=subprocess.DEVNULL, stderr=subprocess.STDOUT, cwd=ROOT)


class Sessions(unittest.TestCase):
    def test_each_prints_what_the_manual_shows(self):
        for kind, name, lines in sessions():
            with self.subTest(f"{kind}-{name}"):
                result = replay(kind, name, lines)
                self.assertEqual(result.returncode, 0, result.stdout)
                printed = (" ".join(each.split()) for each in result.stdout.splitlines())
                for line in lines:
                    if line != "..." and not line.startswith(PROMPT):
                        found = any(re.fullmatch(pattern(line), each) for each in printed)
                        self.assertTrue(found, f"{line!r} did not come in:\n{result.stdout}")

    def test_no_step_of_the_tutorial_is_left_out(self):
        project = (ROOT / "examples/tutorial/CMakeLists.txt").read_text()
        steps = {("run", name) for name in re.findall(r"NAME (step\S+)", project)}
        self.assertEqual(len(steps), 6)
        self.assertLessEqual({*steps, ("debug", "step5")}, {each[:2] for each in sessions()})
