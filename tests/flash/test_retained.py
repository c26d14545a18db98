# SPDX-License-Identifier: Apache-2.0
"""What the emulator keeps from run to run, and what a power cut leaves."""

import fcntl
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

RUN = Path(__file__).resolve().parents[2] / "tools" / "duet-run"
PAGE_BITS = 2048


class Retained(unittest.TestCase):
    def setUp(self):
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.state = self.scratch / "a device, new"

    def run_steps(self, *arguments):
        command = [sys.executable, RUN, os.environ["STEPS"], "--state", self.state, *arguments]
        return subprocess.run(command, capture_output=True, text=True, timeout=900, check=False)

    def zero_bits(self):
        page = (self.state / "flash.bin").read_bytes()[:256]
        return PAGE_BITS - int.from_bytes(page, "little").bit_count()

    def test_flash_key_and_counters_outlast_a_run(self):
        self.assertEqual(self.run_steps().returncode, 0)
        fuses = (self.state / "fuses.bin").read_bytes()
        self.assertEqual(self.zero_bits(), PAGE_BITS)
        self.assertEqual(self.run_steps().returncode, 1)
        self.assertEqual((self.state / "fuses.bin").read_bytes()[:36], fuses[:32] + b"\2\0\0\0")
        self.state = self.scratch / "another"
        self.run_steps()
        self.assertNotEqual((self.state / "fuses.bin").read_bytes()[:32], fuses[:32])

    def test_a_cut_leaves_its_step_part_done(self):
        for cut, least, most in [
            ("2:0", 0, 0), ("2", 900, 1150), ("2:100", 2048, 2048), ("1:10", 1750, 1950),
            ("3:0", 2048, 2048),
        ]:
            result = self.run_steps("--power-cut", cut)
            self.assertEqual(result.returncode, 75, cut)
            self.assertIn("the power was cut", result.stderr)
            self.assertTrue(least <= self.zero_bits() <= most, (cut, self.zero_bits()))
        self.assertEqual(self.run_steps("--power-cut", "3:100").returncode, 75)
        self.assertEqual(self.run_steps("--power-cut", "4").returncode, 1)

    def assert_refused(self, cause, *arguments):
        result = self.run_steps(*arguments)
        self.assertEqual(result.returncode, 125)
        self.assertIn(cause, result.stderr)

    def test_bad_input_is_named_and_nothing_is_lost(self):
        self.assert_refused("is not a step from 1", "--power-cut", "0")
        self.assert_refused("is not STEP or STEP:PERCENT", "--machine-option", "power-cut=1:101")
        flash = self.state / "flash.bin"
        flash.write_bytes(b"precious")
        self.assert_refused("has 8 bytes, not 2097152")
        with flash.open() as file:
            fcntl.flock(file, fcntl.LOCK_EX)
            self.assert_refused("in use by another emulator")
        self.assertEqual(flash.read_bytes(), b"precious")
        self.state = flash
        self.assert_refused("cannot make this folder")
