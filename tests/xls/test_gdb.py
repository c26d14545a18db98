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


def at_main(*commands):
    commands = ("break main", "continue", *commands)
    return subprocess.run(
        [sys.executable, DUET_GDB, os.environ["XLS_SHAPE"], "--board", BOARD, "--at-reset",
         "--", "-batch", *(word for each in commands for word in ("-ex", each))],
        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True, timeout=600,
    ).stdout


class Registers(unittest.TestCase):
    def test_the_last_address_register_and_those_after_it(self):
        output = at_main(
            "set $ar31 = 31", f"set $ar{LAST} = 77", "stepi",
            f'printf "%d %d %x %d\\n", $ar31, $ar{LAST}, $ps, $a0 == $ar0 && $a0 != 0',
        )
        self.assertRegex(output, rf"(?s)Breakpoint 1, main .*\n{31 if LAST > 31 else 77} 77 f 1\n")

    def test_a_callers_registers_are_found_at_the_top_of_the_file(self):
        """Makes up a call4 from the last register window but one."""
        callee, caller = LAST - 3, LAST - 7
        output = at_main(
            f"set $windowbase = {callee // 4}", f"set $windowstart = {3 << caller // 4}",
            f"set $ar{callee} = (long)$pc + 3", f"set $ar{callee + 1} = 0x40108000",
            f"set $ar{caller + 1} = 0x40108100", f"set $ar{caller + 2} = 77", "set $ps = 0x4000f",
            "set backtrace past-main on", "up", 'printf "a2 is %d\\n", $a2',
        )
        self.assertIn("a2 is 77\n", output)
