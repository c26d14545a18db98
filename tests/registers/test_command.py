# SPDX-License-Identifier: Apache-2.0
"""duet-check-registers' messages and exit codes."""

import sys

from images import ImageTest
from support import ROOT, execute

TWO_USES = "function f; ret; end f; function filter; nop; rsr_lcount; op 0x2b1230; ret; end filter"


class CommandTest(ImageTest):
    def check(self, *arguments):
        command = [sys.executable, ROOT / "tools" / "duet-check-registers", *arguments]
        result = execute(command, cwd=self.scratch)
        self.assertEqual(result.stdout, "")
        return result.returncode, result.stderr.replace("duet-check-registers: ", "").splitlines()

    def assert_refused(self, cause, *arguments):
        code, lines = self.check(*arguments)
        self.assertEqual(code, 2)
        self.assertIn(cause, lines[-1])

    def test_message_names_function_address_instruction_and_declaration(self):
        self.link(TWO_USES)
        self.assertEqual(self.check("--declared", "fpu", "image.elf"), (1, [
            "image.elf: in filter at 0x40000006: rsr.lcount (030220) needs loops, "
            "which the build does not declare",
            "image.elf: in filter at 0x40000009: oeq.s (2b1230) needs booleans, "
            "which the build does not declare",
            "to allow this, add to the image's REGISTERS: loops booleans",
        ]))

    def test_declared_registers_pass_in_silence(self):
        self.assertEqual(self.check("--declared", "loops,booleans,fpu", self.link(TWO_USES)),
                         (0, []))

    def test_empty_declaration_declares_nothing(self):
        self.assertEqual(self.check("--declared", "", self.link(TWO_USES))[0], 1)

    def test_windows_cannot_be_declared(self):
        image = self.link("function f; op 0x004136; ret")
        code, (line,) = self.check(image)
        self.assertEqual(code, 1)
        self.assertIn("entry (004136) uses register windows", line)
        self.assert_refused("unknown registers 'windows'", "--declared", "windows", image)

    def test_long_report_is_cut(self):
        code, lines = self.check(self.link("function f; .rept 50; rsr_lcount; .endr; ret"))
        self.assertEqual((code, len(lines), lines[-2]), (1, 22, "and 30 more"))

    def test_binary_that_cannot_be_checked_does_not_pass(self):
        for option, cause in (("--strip-all", "no symbols"), ("-R.xt.prop", "KEEP(*(.xt.prop")):
            image = self.link(TWO_USES)
            execute(["xtensa-lx106-elf-objcopy", option, image])
            self.assert_refused(cause, image)

    def test_exemption_must_be_closed(self):
        for marks in ("start", "end", "end start", "start start2 end end2"):
            text = "".join(f"duet_unchecked_{mark}: nop\n" for mark in marks.split())
            self.assert_refused("needs one duet_unchecked_end", self.link(text))

    def test_bad_files(self):
        image = self.link(TWO_USES)
        image.write_bytes(image.read_bytes()[:-50])
        self.assert_refused("truncated or damaged", image)
        self.assert_refused("No such file", "absent.elf")
        self.assert_refused("not an ELF file", "image.ld")
