# SPDX-License-Identifier: Apache-2.0
"""Code is found wherever the assembler puts it, and data is never taken for code."""

from duet_tools.check import registers
from images import BASE, ImageTest

CODE = {
    "first in a function": "function f; rsr_lcount; ret",
    "a function of nothing else": "function f; rsr_lcount; op 0x003410; function g; ret",
    "last before alignment": "function f; nop; rsr_lcount; .balign 16; nop",
    "after a call": "function f; call0 g; rsr_lcount; op 0x003410; function g; ret",
    "behind a jump": "function f; j 1f; .word -1; 1: rsr_lcount; op 0x003410",
    "behind a backward jump": "nop; ret; 1: rsr_lcount; op 0x003410; function f; j 1b",
    "behind a narrow branch": "function f; beqz.n a2, 1f; ret; 1: rsr_lcount; op 0x003410",
    "behind a wide branch": "function f; bltz a2, 1f; ret; 1: rsr_lcount; op 0x003410",
    "behind a comparison": "function f; bne a2, a3, 1f; ret; 1: rsr_lcount; op 0x003410",
    "behind a call": "function f; call0 1f; ret; .balign 4; 1: rsr_lcount; op 0x003410",
    "behind a computed jump": "function f; jx a2; 1: op 0xc22230; rsr_lcount; ret",
    "at a labelled vector": "nop; ret; .word -1; vector: rsr_lcount; op 0xc22230; rfe",
    "at a bare vector": "function f; ret; .org 0x40; op 0x030200; op 0xc22200; rfe",
    "after a literal pool": "function f; movi a2, 0x12345678; j 1f; .literal_position;"
                            "1: rsr_lcount; movi a2, 0x23456789; ret",
    "in another section": 'nop; .section .fast, "ax"; function f; rsr_lcount; ret',
}
DATA = {
    "a literal": ".literal_position; function f; movi a2, 0x20030220; ret",
    "an operand": "function f; movi a2, 0x20; _l8ui a0, a3, 0x20; _l8ui a0, a3, 0; ret",
    "a table that is jumped over": "function f; j 1f; .word 0x030220; 1: ret",
    "a table after a return": "function f; ret; table: rsr_lcount; rsr_lcount",
    "a table before a function": "table: .rept 4; rsr_lcount; .endr; function f; ret",
    "an object after a call": "function f; call0 f; .type t, @object; t: rsr_lcount; .size t, 3",
    "constants after a last call": "function f; call0 f; end f; .section .rodata; rsr_lcount",
    "text after a trap": 'function f; bnez a2, 1f; ill; .ascii "DIV0"; 1: ret',
}
C_PROGRAM = r"""
#define RSR_ACCLO ".byte 0x20, 0x10, 0x03"
void unused(void) { __asm__ volatile(".byte 0x20, 0x02, 0x03" ::: "a2"); }
int choose(int x, volatile int *p)
{
    switch (x) {
    case 0: return p[1] + 0x20030220;
    case 1: return p[5] * 3;
    case 2: __asm__ volatile(RSR_ACCLO ::: "a2"); return p[2];
    case 3: return (int)"\x20\x02\x03";
    case 4: return p[7] - 9;
    case 5: return p[9] ^ 5;
    }
    return 0;
}
"""


class LayoutTest(ImageTest):
    def test_code_is_found(self):
        for where, text in CODE.items():
            with self.subTest(where):
                self.assertEqual([name for _, name in self.found(text)], ["rsr.lcount"])

    def test_data_is_not_code(self):
        for what, text in DATA.items():
            with self.subTest(what):
                self.assertEqual(self.found(text), [])

    def test_inline_assembly_is_found_unless_the_linker_drops_it(self):
        for level in ("-O0", "-O2", "-Os"):
            with self.subTest(level):
                found = self.found(C_PROGRAM, level, "-ffunction-sections",
                                   "-Wl,--gc-sections,-u,choose", suffix=".c")
                self.assertEqual(found, [("choose", "rsr.acclo")])

    def test_only_marked_ranges_are_exempt(self):
        image = self.link("""function f; rsr_lcount
            duet_unchecked_start: rsr_lcount; op 0x408010; duet_unchecked_end: rsr_lcount
            duet_unchecked_start_2: rsr_lcount; duet_unchecked_end_2: rsr_lcount; ret""")
        found = [(each.function, each.address - BASE) for each in registers.violations(image, [])]
        self.assertEqual(found, [("f", 0), ("f", 9), ("f", 15)])
