# SPDX-License-Identifier: Apache-2.0
"""duet-run's verdicts and options, on stock QEMU."""

import socket
import subprocess

from duet_tools import __version__
from duet_tools.run import runner
from support import DUET_RUN, PATIENCE, ScratchTest, duet_run, eventually


class StockBoardTest(ScratchTest):
    def run_program(self, body, *arguments):
        firmware = self.firmware(body, "de212")
        return duet_run("--board", "de212", *arguments, firmware, cwd=self.scratch)

    def test_each_board_labels_lines_and_passes_on_the_exit_code(self):
        for board, code in (("sample_controller", 0), ("de212", 42)):
            firmware = self.firmware(rf'say S, "one\r\n\nunfinished"; exit {code}', board)
            result = duet_run("--board", board, firmware)
            self.assertEqual(result.stdout, "[single] one\n[single] \n[single] unfinished\n")
            self.assertEqual(result.returncode, code)

    def test_time_limit_stops_a_hang_and_keeps_its_output(self):
        result = self.run_program('say S, "stuck"; j .', "--timeout", 3, "--expect-exit", 124)
        self.assertEqual((result.returncode, result.stdout), (124, "[single] stuck\n"))
        self.assertIn("time limit: the firmware had not exited after 3 s", result.stderr)

    def test_time_limit_stops_a_core_that_sleeps_for_ever(self):
        self.assertEqual(self.run_program("waiti 0", "--timeout", 0.5).returncode, 124)

    def test_expected_exit_code_is_the_only_success(self):
        self.assertEqual(self.run_program("exit 3", "--expect-exit", 3).returncode, 0)
        result = self.run_program("exit 0", "--expect-exit", 3)
        self.assertEqual(result.returncode, 1)
        self.assertIn("exited with 0, not 3", result.stderr)

    def test_patterns_decide_the_verdict(self):
        for arguments, complaint in (
            (["--expect", r"^\[single\] red$", "--expect", "blue", "--reject", "green"], ""),
            (["--expect", "green"], "no line matched 'green'"),
            (["--expect", "blue", "--expect", "red"], "no line matched 'red' after"),
            (["--expect", "red", "--expect", "red"], "no line matched 'red' after"),
            (["--reject", "bl.e"], "rejected 'bl.e' matched: [single] blue"),
        ):
            with self.subTest(arguments):
                result = self.run_program(r'say S, "red\nblue"; exit 0', *arguments)
                self.assertEqual(result.returncode, 1 if complaint else 0)
                self.assertIn(complaint, result.stderr)

    def test_matching_patterns_do_not_hide_a_failing_exit_code(self):
        self.assertEqual(self.run_program('say S, "ok"; exit 5', "--expect", "ok").returncode, 5)

    def test_program_counters_get_file_and_line(self):
        body = r'''say S, "pc=0x50000100 pc=0x00000004 pc=0x50000103\n"; exit 0
            .section .text; .align 256
            _l32i a2, a2, 0
            _l32i a2, a2, 0'''
        self.assertEqual(
            self.run_program(body).stdout,
            "[single] pc=0x50000100 pc=0x00000004 pc=0x50000103 (firmware.S:4) (firmware.S:5)\n",
        )

    def test_trace_has_a_line_for_each_instruction(self):
        trace = self.scratch / "trace, 1.log"

        def traced(body):
            self.run_program(body, "--trace", trace)
            return sum(line.startswith("Trace") for line in trace.read_text().splitlines())

        self.assertEqual(traced("nop; nop; nop; exit 0") - traced("exit 0"), 3)

    def test_icount_shift_sets_the_length_of_an_instruction(self):
        # de212 counts every 25 ns, so 100 instructions of 2^S ns are 2^(S+2) counts.
        body = """rsr a6, ccount; .rept 99; nop; .endr; rsr a3, ccount
            sub a3, a3, a6; movi a2, 1; simcall"""
        self.assertEqual(self.run_program(body).returncode, 32)
        self.assertEqual(self.run_program(body, "--icount-shift", 5).returncode, 128)

    def test_emulator_error_is_not_taken_for_the_firmware_exit_code(self):
        result = self.run_program("exit 1", "--machine-option", "absent=1", "--expect-exit", 1)
        self.assertEqual(result.returncode, 125)
        self.assertRegex(result.stderr, "the emulator failed: .*absent")

    def test_core_waits_for_the_debugger(self):
        with socket.create_server(("127.0.0.1", 0)) as unused:
            address = unused.getsockname()
        firmware = self.firmware("exit 9", "de212")
        command = [*DUET_RUN, "--board", "de212", "--gdb", str(address[1]), firmware]
        with subprocess.Popen(command, stderr=subprocess.DEVNULL) as run, socket.socket() as gdb:
            try:
                self.assertTrue(eventually(lambda: gdb.connect_ex(address) == 0))
                self.assertIsNone(run.poll())
                gdb.sendall(b"$c#63")
                self.assertEqual(run.wait(PATIENCE), 9)
            finally:
                run.kill()

    def test_python_api_returns_lines_and_exit_code(self):
        firmware = self.firmware(r'say S, "a\nb\n"; exit 6', "de212")
        outcome, lines = runner.capture(runner.Run(firmware, board="de212"))
        self.assertEqual(outcome.exit_code, 6)
        self.assertEqual([(line.label, line.text) for line in lines],
                         [("single", "a"), ("single", "b")])

    def test_version_needs_no_firmware(self):
        self.assertEqual(duet_run("--version").stdout, f"duet-run {__version__}\n")
