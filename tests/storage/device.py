# SPDX-License-Identifier: Apache-2.0
"""An emulated device that keeps its flash, and runs the scripts that agent.h describes."""

import os
import re
import shutil
import struct
import subprocess
import sys
import tempfile
import unittest
from dataclasses import dataclass, replace
from pathlib import Path

from duet_tools.image import mcuboot
from duet_tools.run import runner

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
BUILD = Path(os.environ["DUET_BUILD"])
BUILT = BUILD / "tests" / "storage"
KEY = BUILD / "duet" / "development-key.pem"

STORE, SCRIPT, BLOBS = 0x50000000, 0x80000, 0x90000
OUT, LENGTH = 0x61000100, 0x61000000  # local RAM, which either world may write
SECURE_RAM, FLASH = 0x40100000, 0x43000000
CUT, REFUSED, ENDED = runner.EXIT_POWER_CUT, 3, 4

NOT_PERMITTED, NOT_SUPPORTED, INVALID_ARGUMENT, BAD_STATE, TOO_SMALL = -133, -134, -135, -137, -138
ALREADY_EXISTS, DOES_NOT_EXIST, FULL, NO_SERVICE, STORAGE_FAILURE = -139, -140, -142, -145, -146
GENERIC_ERROR, INVALID_SIGNATURE, DATA_CORRUPT = -132, -149, -152

_FUNCTIONS = re.findall(r"^    [A-Z]+\((\w+)\),$", (HERE / "agent.c").read_text(), re.MULTILINE)
os.environ["DUET_QEMU"] = runner.xls_emulator()


@dataclass(frozen=True)
class Step:
    """An argument of type bytes is passed by its address. `expected` is None for any result."""

    function: str
    arguments: tuple
    expected: int | None
    is_secure: bool = False


def call(function, *arguments, gives=0):
    return Step(function, arguments, gives)


def secure(*steps):
    return [replace(step, is_secure=True) for step in flatten(steps)]


def flatten(steps):
    return [
        each for step in steps for each in ([step] if isinstance(step, Step) else flatten(step))
    ]


def image(version, counter=None, key=KEY, guest="storage_guest"):
    entry, body = mcuboot.flatten(BUILT / f"{guest}.elf")
    loaded = mcuboot.payload(entry, body, mcuboot.Version.parse(version), counter)
    return loaded + mcuboot.trailer(loaded, *mcuboot.signature_records(loaded, key) if key else ())


def tool(name, *arguments):
    command = [sys.executable, ROOT / "tools" / name, *arguments]
    return subprocess.run(command, capture_output=True, text=True, timeout=300, check=False)


def _encode(steps):
    script, blobs = b"", b""
    for step in steps:
        words = []
        for argument in step.arguments:
            is_blob = isinstance(argument, bytes)
            words.append(STORE + BLOBS + len(blobs) if is_blob else argument % 2**32)
            blobs += argument if is_blob else b""
        head = (_FUNCTIONS.index(step.function) + 1, step.is_secure)
        script += struct.pack("<8I", *head, *words, *[0] * (6 - len(words)))
    return script.ljust(BLOBS - SCRIPT, b"\0") + blobs


class Device(unittest.TestCase):
    firmware = BUILT / "storage_rtos.elf"

    @classmethod
    def setUpClass(cls):
        cls.factory = image("1.0.0", 1)

    def setUp(self):
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.state = self.scratch / "state"
        self.flash = self.state / "flash.bin"

    def attempt(self, *steps, cut=None):
        """Power on and run the steps. Return the exit code; self.dumps has what they dumped."""
        steps = flatten(steps)
        store = self.scratch / "store.img"
        store.write_bytes(self.factory.ljust(SCRIPT, b"\xff") + _encode(steps))
        outcome, lines = runner.capture(
            runner.Run(self.firmware, guest=store, state=self.state, power_cut=cut, timeout=600)
        )
        self.console = "\n".join(map(str, lines))
        found = {}
        by_world = "\n".join(line.text for line in sorted(lines, key=lambda line: line.label))
        for data, tail in re.findall(r"^(\w*)=(\w{16})$", by_world.replace("+\n", ""), re.M):
            number, result = struct.unpack("<Ii", bytes.fromhex(tail))
            found[number] = bytes.fromhex(data)
            if steps[number].expected is not None:
                self.assertEqual(result, steps[number].expected, (number, steps[number].function))
        self.dumps = [found[n] for n in sorted(found) if steps[n].function == "dump"]
        if outcome.exit_code == 0:
            silent = [n for n, s in enumerate(steps) if s.expected is not None and n not in found]
            self.assertEqual(silent, [], self.console)
        return outcome.exit_code

    def run_steps(self, *steps):
        self.assertEqual(self.attempt(*steps), 0, self.console)
        return self.dumps

    def each_cut(self, *steps):
        """Yield after each step of the flash has been cut part-way, starting from today's state."""
        before = shutil.copytree(self.state, self.scratch / "before", dirs_exist_ok=True)
        step = 1
        while (code := self.attempt(*steps, cut=f"{step}:{(50, 3, 99)[step % 3]}")) == CUT:
            yield step
            shutil.copytree(before, self.state, dirs_exist_ok=True)
            step += 1
        self.assertEqual(code, 0, self.console)

    def flip(self, offset):
        flash = bytearray(self.flash.read_bytes())
        flash[offset] ^= 1
        self.flash.write_bytes(flash)
