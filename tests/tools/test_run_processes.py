# SPDX-License-Identifier: Apache-2.0
"""However a run ends, no emulator is left and no false success is reported."""

import contextlib
import io
import os
import select
import signal
import subprocess
from pathlib import Path

from duet_tools.run.supervisor import Emulator, supervise
from support import DUET_RUN, PATIENCE, ScratchTest, duet_run


def children_of(pid):
    return [int(child) for child in Path(f"/proc/{pid}/task/{pid}/children").read_text().split()]


class EndOfRunTest(ScratchTest):
    def start(self, body=r'say S, "up\n"; j .', *arguments):
        """Return the runner, once the firmware is up, and a pidfd for its emulator."""
        run = self.enterContext(subprocess.Popen(
            [*DUET_RUN, "--board", "de212", *arguments, self.firmware(body, "de212")],
            stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, start_new_session=True,
        ))
        self.addCleanup(run.kill)
        self.assertEqual(run.stdout.readline(), "[single] up\n")
        (pid,) = children_of(run.pid)
        emulator = os.pidfd_open(pid)
        self.addCleanup(self.dispose_of, emulator)
        return run, emulator

    @staticmethod
    def dispose_of(emulator):
        with contextlib.suppress(ProcessLookupError):
            signal.pidfd_send_signal(emulator, signal.SIGKILL)
        os.close(emulator)

    def assert_ends(self, emulator, within=0):
        self.assertTrue(select.select([emulator], [], [], within)[0], "the emulator was left")

    def test_ctrl_c_and_sigterm_leave_no_emulator(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            run, emulator = self.start()
            os.killpg(run.pid, number)
            self.assertEqual(run.wait(PATIENCE), -number)
            self.assert_ends(emulator)
            self.assertEqual(run.stderr.read(), "")

    def test_sigkill_leaves_no_emulator(self):
        run, emulator = self.start()
        run.kill()
        self.assert_ends(emulator, within=10)

    def test_time_out_leaves_no_emulator_even_a_frozen_one(self):
        run, emulator = self.start(r'say S, "up\n"; j .', "--timeout", "3")
        signal.pidfd_send_signal(emulator, signal.SIGSTOP)
        self.assertEqual(run.wait(PATIENCE), 124)
        self.assert_ends(emulator)

    def test_closed_output_leaves_no_emulator(self):
        run, emulator = self.start(r'1: say S, "up\n"; j 1b')
        run.stdout.close()
        self.assertEqual(run.wait(PATIENCE), -signal.SIGPIPE)
        self.assert_ends(emulator)

    def test_emulator_ended_from_outside_is_a_failure(self):
        for number in (signal.SIGTERM, signal.SIGKILL):
            run, emulator = self.start()
            signal.pidfd_send_signal(emulator, number)
            self.assertEqual(run.wait(PATIENCE), 125)
            self.assertRegex(run.stderr.read(), "the emulator failed: .*signal")

    def test_model_complaint_fails_a_run_that_exits_with_zero(self):
        for message, code in (("xls: undefined use\n", 125), ("xls: last words", 125),
                              ("qemu-system-xtensa: warning: xls: harmless\n", 0)):
            qemu = self.script("qemu", f"printf '{message}' >&2")
            result = duet_run(self.firmware("exit 0"), env=self.environment(DUET_QEMU=str(qemu)))
            self.assertEqual(result.returncode, code)
            self.assertIn(f"[qemu] {message}", result.stderr)

    def test_first_emulator_to_exit_ends_the_others(self):
        def emulator(label, body):
            firmware = self.firmware(body, "de212", name=label)
            return Emulator(["qemu-system-xtensa", "-nodefaults", "-display", "none", "-M", "sim",
                             "-cpu", "de212", "-semihosting", "-kernel", str(firmware)], [label])

        lines = []
        both = [emulator("AS", "j ."), emulator("AN", r'say S, "done\n"; exit 4')]
        with contextlib.redirect_stderr(io.StringIO()):
            outcome = supervise(both, PATIENCE, lines.append)
        self.assertEqual((outcome.exit_code, list(map(str, lines))), (4, ["[AN] done"]))
        self.assertEqual(children_of(os.getpid()), [])
