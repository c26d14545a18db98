# SPDX-License-Identifier: Apache-2.0
"""Drives the real GDB through duet-gdb."""

import os
import pty
import re
import select
import shlex
import signal
import subprocess
import sys
import threading
import time

from rig import HERE, IMAGES, WORLDS, MistakeTest, frame, line, tool
from support import PATIENCE, ROOT

CALLERS = (frame("outer", "outer"), frame("worker", "worker"))


class GdbTest(MistakeTest):
    def debug(self, arguments, *commands):
        words = [word for command in commands for word in ("-ex", command)]
        output = tool("duet-gdb", *arguments, "--", "-nx", "-batch", *words)[1]
        self.assertNotRegex(output, "Python Exception|Traceback|Backtrace stopped")
        return output

    def in_guest(self, *commands, variant="_O0"):
        return self.debug(self.arguments("guest", "none", variant), *commands)

    def test_stops_at_each_worlds_main_and_runs_to_the_end(self):
        self.assert_lines(
            self.in_guest("duet world", "duet start", "duet world", "continue"),
            r"main \(\) at \S*secure.c", "S-World has the core", "the guest has not started",
            r"main \(\) at \S*guest.c", "N-World has the core", r"\[N\] answer 43",
            "exited normally",
        )

    def test_backtrace_and_variables_reach_across_an_ssc(self):
        for variant in ("", "_O0"):
            with self.subTest(variant):
                output = self.in_guest("break multiply", "continue", "bt", "duet world",
                                       variant=variant)
                self.assert_lines(
                    output, frame("multiply", "multiply"), frame("scale_service", "scale"),
                    frame("ask", "ask"), frame("own_mistake", "exit"), *CALLERS,
                    "S-World has the core", 'N-World thread "worker": running a service',
                )
        self.assertRegex(output, r"multiply \(a=6, b=7\)(.|\n)*ask \(value=6\)(.|\n)*length=3")

    def test_step_goes_into_a_service_and_back(self):
        self.assert_lines(
            self.in_guest("break ask", "continue", "step", "step", "next", "print product",
                          "set var product = 99", "finish", "finish", "next", "print answer",
                          "continue"),
            line("ask"), r"scale_service \(.*value=6, factor=7", r"^\$1 = 42",
            r"Value returned is \$\d = 100", r"^\$\d = 100", r"\[N\] answer 100",
            "exited with code 03",
        )

    def test_next_goes_over_a_service_and_over_a_switch(self):
        for variant in ("", "_O0"):
            with self.subTest(variant):
                output = self.in_guest(f"break {line('ask')}", "continue", "next", variant=variant)
                self.assert_lines(output, "/[*] asked")
                self.assertNotIn("scale_service", output)
        self.assert_lines(self.in_guest("break nap", "continue", "next", "next"), "exited normally")

    def test_watchpoint_and_call_of_a_function(self):
        self.assert_lines(
            self.in_guest("print multiply(3, 5)", "watch last_product", "continue"),
            r"^\$1 = 15", "Old value = 15", "New value = 42", "secure.c",
        )

    def test_threads_of_both_worlds_are_listed_and_can_be_entered(self):
        output = self.in_guest("break ask", "continue", "duet threads", "info threads",
                               "duet backtraces")
        self.assert_lines(
            output, "N-World has the core", 'S-World thread ".*": lends the core',
            r'N-World thread "worker": running; priority 24; stack \d\d+ of 2048 bytes',
            r'N-World thread "napper": sleeps, for \d+ more ticks; priority 40',
            r'^\* .*"N-World worker"',
        )
        for pattern in (frame("nap", "nap"), frame("ask", "ask"), "#.* duet_call_ns"):
            self.assertRegex(output, pattern)

    def test_fault_stops_at_its_instruction_after_the_report(self):
        for world in WORLDS:
            with self.subTest(world):
                output = self.debug(self.arguments(world, "unaligned"), "continue", "bt", "up",
                                    "print/x key[0]", "continue")
                self.assert_lines(
                    output, "hint: .*memcpy", "received signal SIGBUS",
                    frame("unaligned", "unaligned"), *CALLERS, "= 0xc0ffee42", "exited with code",
                )
                self.assertEqual(output.count("received signal"), 1)

    def test_crash_that_the_monitor_catches_panic_and_overflow_stop_too(self):
        for world, mistake, *patterns in (
            ("guest", "null_call", "SIGSEGV", frame("null_call", "null call"), *CALLERS),
            ("guest", "service_fault", "SIGSEGV", frame("crash_service", "crash")),
            ("secure", "panic", "SIGABRT", frame("panic", "panic"), *CALLERS),
            ("guest", "too_deep", "SIGSEGV", frame("dig", "dig"), *CALLERS),
        ):
            with self.subTest(mistake):
                output = self.debug(self.arguments(world, mistake), "continue", "bt")
                self.assert_lines(output, *patterns)

    def in_windowed_guest(self, mistake, *commands):
        image = IMAGES / "debug_windowed.img"
        return self.debug([*self.arguments("guest", mistake), "--guest", image], *commands)

    def test_windowed_guest_unwinds_from_a_crash(self):
        for mistake, *patterns in (
            ("unaligned", "SIGBUS", frame("unaligned", "unaligned")),
            ("panic", "SIGABRT", 'format=.* "out of %s"', frame("panic", "panic")),
            ("null_store", "SIGSEGV", frame("null_store", "null store")),
            ("null_call", frame("null_call", "null call"), "hint: a call through a null", "SIGSEGV",
             frame("null_call", "null call")),
        ):
            with self.subTest(mistake):
                output = self.in_windowed_guest(mistake, "continue", "bt")
                self.assert_lines(output, *patterns, *CALLERS)

    def test_windowed_guest_unwinds_whether_it_runs_or_waits(self):
        self.assert_lines(
            self.in_windowed_guest("none", f"break {line('asked')}", "continue", "duet backtraces",
                                   "duet where"),
            frame("ask", "asked"), *CALLERS, frame("nap", "nap"), "has the core",
            frame("nap", "nap"),
        )

    def test_restart_keeps_breakpoints(self):
        output = self.in_guest("break ask", "continue", "duet restart", "continue")
        self.assert_lines(output, r"ask \(value=6\)", "secure.c", r"ask \(value=6\)")

    def test_stock_core_has_its_own_registers(self):
        for board in ("de212", "dc233c", "lx106"):
            with self.subTest(board):
                self.assert_lines(
                    self.debug([IMAGES / f"debug_{board}.elf", "--board", board], "continue",
                               "thread apply all bt", "x/i main"),
                    "SIGABRT", frame("sleep_long", "sleep"), frame("give_up", "give up"),
                    r"<main>:\s+addi",
                )

    def test_ctrl_c_stops_the_core_and_not_the_build_that_started_gdb(self):
        arguments = [ROOT / "tools" / "duet-gdb", *self.arguments("single", "starve"), "--", "-nx"]
        build = shlex.join(map(str, [sys.executable, *arguments])) + "; read x; echo got $x"
        keyboard, terminal = pty.openpty()
        with subprocess.Popen(["setsid", "--ctty", "sh", "-c", build], stdin=terminal,
                              stdout=terminal, stderr=terminal, env=os.environ | {"TERM": "dumb"}):
            os.close(terminal)
            try:
                for awaited, keys in (("(gdb)", "continue\n"), ("Continuing", "\x03"),
                                      ("(gdb)", "quit\nback\n"), ("got back", "")):
                    shown = b""
                    while awaited.encode() not in shown:
                        self.assertTrue(select.select([keyboard], [], [], PATIENCE)[0], shown)
                        shown += os.read(keyboard, 4096)
                    time.sleep(1)
                    os.write(keyboard, keys.encode())
            finally:
                os.close(keyboard)

    def test_editor_can_drive_it_and_interrupt_it(self):
        """The machine interface, with the commands and the signal that VS Code uses."""
        command = [sys.executable, ROOT / "tools" / "duet-gdb",
                   *self.arguments("guest", "deadlock"), "--at-reset", "--", "-nx",
                   "--interpreter=mi"]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True,
                              bufsize=1, cwd=HERE) as editor:
            watchdog = threading.Timer(PATIENCE, editor.kill)
            watchdog.start()
            self.addCleanup(watchdog.cancel)

            def send(text, awaited):
                editor.stdin.write(f"{text}\n")
                return next(each for each in editor.stdout if re.match(awaited, each))

            send("-break-insert -f take_right_then_left", r"\^done")
            self.assertIn("take_right_then_left", send("-exec-continue", r"\*stopped.*breakpoint"))
            send("-exec-continue", r"\*running")
            threading.Timer(3, editor.send_signal, [signal.SIGINT]).start()
            self.assertIn("SIGINT", send("", r"\*stopped"))
            self.assertRegex(send("-thread-info", r"\^done,threads"),
                             r'waits for mutex \\"left\\".*name="N-World rival"')
            send("-gdb-exit", r"\^exit")
