# SPDX-License-Identifier: Apache-2.0
"""duet-run types files and its standard input to the consoles."""

import os
import pty

from support import ScratchTest, duet_run

# Copies a console's input to its output, up to a full stop.
ECHO = """movi a2, {console}
    1: l32i a3, a2, 20; bbci a3, 0, 1b
    l32i a3, a2, 0; s32i a3, a2, 0; movi a4, 46; bne a3, a4, 1b
    """


class InputTest(ScratchTest):
    def echo(self, consoles, *arguments, **options):
        body = "".join(ECHO.format(console=console) for console in consoles) + "exit 0"
        return duet_run(*arguments, self.firmware(body), **options)

    def test_long_input_arrives_whole_and_in_order(self):
        lines = [f"line {number}" for number in range(600)]
        result = self.echo("S", "--input", "-", input="\n".join(lines) + ".")
        self.assertEqual(result.stdout, "\n".join(f"[S] {line}" for line in lines) + ".\n")

    def test_each_world_gets_its_own_and_the_guest_is_the_default(self):
        result = self.echo(
            "SN", "--guest", self.write("guest.img", ""), "--input", "-",
            "--input", f"S={self.write('a=b', 'secret.')}", input="plain.",
        )
        self.assertEqual(result.stdout, "[S] secret.\n[N] plain.\n")

    def test_terminal_is_read(self):
        keyboard, terminal = pty.openpty()
        self.addCleanup(os.close, keyboard)
        self.addCleanup(os.close, terminal)
        os.write(keyboard, b"typed.\n")
        self.assertEqual(self.echo("S", "--input", "-", stdin=terminal).stdout, "[S] typed.\n")

    def test_standard_input_is_left_alone_unless_asked_for(self):
        result = self.echo("S", "--timeout", 1, input="unread.")
        self.assertEqual((result.returncode, result.stdout), (124, ""))

    def test_input_that_is_never_read_does_not_hold_up_the_end(self):
        self.assertEqual(self.echo("", "--input", "/dev/zero").returncode, 0)

    def test_impossible_input_is_refused(self):
        for source, complaint in (("absent", "absent: cannot read"), ("N=-", "no guest")):
            result = self.echo("", "--input", source)
            self.assertEqual(result.returncode, 125)
            self.assertIn(complaint, result.stderr)
