# SPDX-License-Identifier: Apache-2.0
"""Two emulators start in either order and end together. CTest names the images in variables."""

import contextlib
import os
import select
import signal
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

DUET_RUN = (sys.executable, Path(__file__).resolve().parents[2] / "tools" / "duet-run")
PATIENCE = 60
XS, XN, AS, AN, A53_AS = (os.environ[name] for name in ("XS", "XN", "AS", "AN", "A53_AS"))
# With no guest, AN waits for ever.
ENDLESS = (XS, "--arm-secure", AS, "--arm-normal", AN)


def duet_run(*arguments):
    return subprocess.run([*DUET_RUN, *arguments], capture_output=True, text=True, check=False)


class StartTest(unittest.TestCase):
    def test_either_may_start_first(self):
        for first, line in (("arm", "[AS] started"), ("xtensa", "[XS] started")):
            run = duet_run(*ENDLESS, "--guest", XN, "--start-first", first)
            self.assertEqual((run.returncode, run.stderr), (0, ""))
            self.assertEqual(run.stdout.splitlines()[0], line)
            self.assertIn("[AN] passed", run.stdout)


class EndTest(unittest.TestCase):
    def start(self, *arguments):
        """Return the runner, once both processors are up, and a pidfd for each emulator."""
        run = self.enterContext(subprocess.Popen(
            [*DUET_RUN, *ENDLESS, *arguments],
            stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True,
        ))
        self.addCleanup(run.kill)
        awaited = {"[AS] started\n", "[XS] started\n"}
        while awaited:
            self.assertTrue(line := run.stdout.readline(), "the run ended early")
            awaited.discard(line)
        children = Path(f"/proc/{run.pid}/task/{run.pid}/children").read_text().split()
        emulators = [os.pidfd_open(int(child)) for child in children]
        for emulator in emulators:
            self.addCleanup(self.dispose_of, emulator)
        self.assertEqual(len(emulators), 2)
        return run, emulators

    @staticmethod
    def dispose_of(emulator):
        with contextlib.suppress(ProcessLookupError):
            signal.pidfd_send_signal(emulator, signal.SIGKILL)
        os.close(emulator)

    def assert_both_end(self, emulators, within=0):
        for emulator in emulators:
            self.assertTrue(select.select([emulator], [], [], within)[0], "an emulator was left")

    def test_the_death_of_either_ends_the_other_and_fails(self):
        for victim, number in ((0, signal.SIGKILL), (1, signal.SIGKILL), (1, signal.SIGTERM)):
            run, emulators = self.start()
            signal.pidfd_send_signal(emulators[victim], number)
            self.assertEqual(run.wait(PATIENCE), 125)
            self.assert_both_end(emulators)

    def test_a_killed_runner_leaves_neither(self):
        run, emulators = self.start()
        run.kill()
        self.assert_both_end(emulators, within=PATIENCE)

    def test_the_time_limit_holds(self):
        self.assertEqual(duet_run(*ENDLESS, "--timeout", "0.5").returncode, 124)


class BadInputTest(unittest.TestCase):
    def test_each_mistake_is_named(self):
        cut = self.enterContext(tempfile.NamedTemporaryFile())
        cut.write(Path(AS).read_bytes()[:100])
        cut.flush()
        for cause, *arguments in (
            ("needs --arm-secure", "--arm-normal", AN),
            ("needs either", "--arm-secure", AS),
            ("needs either", "--arm-secure", AS, "--arm-normal", AN, "--linux", AN),
            ("No such file", "--arm-secure", AS + ".missing", "--arm-normal", AN),
            ("truncated", "--arm-secure", cut.name, "--arm-normal", AN),
            ("not built for little-endian Arm", "--arm-secure", XS, "--arm-normal", AN),
            ("not a secure image", "--arm-secure", AN, "--arm-normal", AS),
            ("a secure image, where", "--arm-secure", AS, "--arm-normal", AS),
            ("Cortex-M33, not a Cortex-A53", "--arm-secure", A53_AS, "--arm-normal", AN),
            ("cannot run Linux", "--arm-secure", AS, "--linux", AN),
            ("no link to a main processor", "--board", "de212", *ENDLESS[1:]),
        ):
            with self.subTest(cause):
                run = duet_run(XS, *arguments)
                self.assertEqual(run.returncode, 125)
                self.assertRegex(run.stderr, rf"\Aduet-run: .*{cause}.*\n\Z")
