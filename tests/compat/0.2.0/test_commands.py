"""The commands, options, boards and targets that 0.2.0 added are still there, in the installed SDK.

DUET is the source tree to try.
"""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

DUET = Path(os.environ["DUET"])

RUNNER = "--guest-elf --input --model --state --power-cut --linux-firmware --loadable"
OPTIONS = {
    "duet-attest": "--key --nonce --image --signer --any-lifecycle",
    "duet-check-program": "--guest",
    "duet-check-registers": "--table",
    "duet-core": "-I --version",
    "duet-decode": "--guest --version",
    "duet-gdb": f"--at-reset --board --guest {RUNNER}",
    "duet-image": "--security-counter",
    "duet-remoteproc": "",
    "duet-run": RUNNER,
}
BOARDS = "xls-dsp xls-lean dc232b dc233c de233_fpu dsp3400 lx106 test_mmuhifi_c3"
EXAMPLES = "lifecycle messages probe remoteproc tls tutorial"


def output(*command):
    """The make that runs the tests must not steer another one."""
    environment = {name: value for name, value in os.environ.items() if "MAKE" not in name}
    return subprocess.check_output(command, env=environment, text=True, timeout=300)


def make(*arguments):
    return output("make", "-s", "-C", DUET, "SETUP=no", *arguments)


class Installed(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.sdk = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        make("install", f"PREFIX={cls.sdk}")

    def test_each_command_has_its_options(self):
        for name, options in OPTIONS.items():
            with self.subTest(name):
                offered = re.findall(r"(?<!\w)--?[\w-]+", output(self.sdk / "bin" / name, "--help"))
                self.assertEqual({"--help", *options.split()} - set(offered), set())

    def test_the_boards_and_examples_keep_their_names(self):
        paths = [f"boards/xtensa/{name}/duet_board.h" for name in BOARDS.split()]
        paths += [f"examples/{name}/CMakeLists.txt" for name in EXAMPLES.split()]
        home = self.sdk / "share/duet"
        self.assertEqual([path for path in paths if not (home / path).exists()], [])

    def test_the_make_targets_pass_their_variables_on(self):
        self.assertIn("marker", make("-n", "debug", "EXAMPLE=marker"))
        self.assertIn("marker", make("-n", "docs", "BUILD=marker"))
