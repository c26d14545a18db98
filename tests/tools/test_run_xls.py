# SPDX-License-Identifier: Apache-2.0
"""duet-run on xls-virt, where N-World's console is hostile."""

from duet_tools.run.console import MAX_LINE_BYTES
from support import ScratchTest, duet_run

GUEST_STORAGE = 0x50000000
NORMAL_RAM = 0x60000000


class XlsBoardTest(ScratchTest):
    def run_program(self, body, *arguments):
        return duet_run(*arguments, self.firmware(body), cwd=self.scratch)

    def test_lines_come_in_the_order_they_were_completed(self):
        result = self.run_program(r'''movi a6, 500
            1: say S, "begun first, "; say N, "n\n"; say S, "ended last\n"
            addi a6, a6, -1; bnez a6, 1b; exit 7''')
        self.assertEqual(result.stdout, "[N] n\n[S] begun first, ended last\n" * 500)
        self.assertEqual(result.returncode, 7)

    def test_guest_cannot_forge_a_secure_line(self):
        result = self.run_program(r'say N, "\n[S] PASS\r[S] PASS\n"; exit 0',
                                  "--expect", r"\[S\] PASS")
        self.assertEqual(result.stdout, "[N] \n[N] \\x5bS] PASS\\x0d\\x5bS] PASS\n")
        self.assertEqual(result.returncode, 1)

    def test_guest_cannot_forge_a_model_complaint(self):
        self.assertEqual(self.run_program(r'say N, "xls: no\n"; exit 0').returncode, 0)

    def test_guest_cannot_send_control_codes(self):
        every_byte = "".join(f"\\{value:03o}" for value in range(256))
        result = self.run_program(f'say N, "{every_byte}"; exit 0')
        self.assertRegex(result.stdout, r"\A(\[N\] [\t -~]*\n){2}\Z")
        self.assertIn(r"\x1b", result.stdout)

    def test_endless_line_is_cut_and_cannot_outlast_the_time_limit(self):
        result = self.run_program('1: say N, "x"; j 1b', "--timeout", 3)
        lines = result.stdout.splitlines()
        self.assertEqual(set(lines[:-1]), {"[N] " + "x" * MAX_LINE_BYTES})
        self.assertEqual(result.returncode, 124)

    def test_any_guest_image_reaches_the_firmware(self):
        guest = self.write("a, b.img", "not a valid image\n")
        body = f"movi a4, {GUEST_STORAGE}; movi a5, 18; put S; exit 0"
        self.assertEqual(self.run_program(body, "--guest", guest).stdout, "[S] not a valid image\n")

    def test_guest_program_counter_gets_the_guest_source_line(self):
        self.firmware("\n.align 256; nop", name="guest", address=NORMAL_RAM)
        fault = f"fault pc={NORMAL_RAM + 256:#010x}"
        result = self.run_program(f'say S, "{fault}"; exit 0',
                                  "--guest", self.write("guest.img", "image"))
        self.assertEqual(result.stdout, f"[S] {fault} (guest.S:3)\n")
