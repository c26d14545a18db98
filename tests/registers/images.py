# SPDX-License-Identifier: Apache-2.0
"""Links small programs for the register check to look at."""

from duet_tools.check import registers
from support import ScratchTest, execute

BASE = 0x40000000

# Constants share the code's section, as they may in a ROM image.
SCRIPT = """SECTIONS {
    .text %#x : { *(.literal .text .literal.* .text.*) *(.rodata .rodata.*) }
    .fast : { *(.fast) }
    .xt.prop 0 : { KEEP(*(.xt.prop .xt.prop.*)) }
}""" % BASE
MACROS = r"""
.macro op word
    .byte (\word) & 0xff, (\word) >> 8 & 0xff, (\word) >> 16
.endm
.macro rsr_lcount
    op 0x030220
.endm
.macro function name
    .balign 4
    .type \name, @function
\name:
.endm
.macro end name
    .size \name, . - \name
.endm
"""


class ImageTest(ScratchTest):
    def link(self, text, *arguments, suffix=".S"):
        source = self.write(f"image{suffix}", f"{MACROS if suffix == '.S' else ''}{text}\n")
        output = self.scratch / "image.elf"
        result = execute([
            "xtensa-lx106-elf-gcc", "-nostdlib", "-mtext-section-literals", "-Wl,-e,0",
            "-T", self.write("image.ld", SCRIPT), source, *arguments, "-o", output,
        ])
        self.assertEqual(result.returncode, 0, result.stderr)
        return output

    def found(self, text, *arguments, **options):
        """Return the function and mnemonic of each violation when nothing is declared."""
        image = self.link(text, *arguments, **options)
        return [(each.function, each.mnemonic) for each in registers.violations(image, [])]
