# SPDX-License-Identifier: Apache-2.0
"""GDB and the emulator agree on where each register of a core is."""

import os
import subprocess
import sys
import unittest
from pathlib import Path

DUET_GDB = Path(__file__).resolve().parents[2] / "tools" / "duet-gdb"
BOARD = os.environ["XLS_BOARD"]
LAST = {"xls-dsp": 63, "xls-lean": 31}[BOARD]


class Registers(unittest.TestCase):
    def test_the_last_address_register_and_those_after_it(self):
        commands = (
            "break main", "continue", "set $ar31 = 31", f"set $ar{LAST} = 77", "stepi",
            f'printf "%d %d %x %d\\n", $ar31, $ar{LAST}, $ps, $a0 == $ar0 && $a0 != 0',
        )
        output = subprocess.run(
            [sys.executable, DUET_GDB, os.environ["XLS_SHAPE"], "--board", BOARD, "--at-reset",
             "--", "-batch", *(word for each in commands for word in ("-ex", each))],
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True, timeout=600,
        ).stdout
        self.assertRegex(output, rf"(?s)Breakpoint 1, main .*\n{31 if LAST > 31 else 77} 77 f 1\n")
