# SPDX-License-Identifier: Apache-2.0
"""Every way to touch an optional register needs its declaration, and nothing else does."""

from duet_tools.binary import xtensa_isa
from duet_tools.check import registers
from images import ImageTest

USES = {
    ("loops",): """loop 008276 loopnez 009276 loopgtz 00a276
        rsr.lbeg 030020 wsr.lend 130120 xsr.lcount 610220""",
    ("mac16",): """umul.aa.ll 700234 mul.ad.hl 350204 mul.da.lh 660034 muls.dd.hh 2f0004
        mula.dd.ll.ldinc 080204 mula.da.hh.lddec 5b0204 ldinc 800204 lddec 900204
        rsr.acclo 031020 wsr.acchi 131120 rsr.m0 032020 wsr.m1 132120 xsr.m2 612220
        rsr.m3 032320""",
    ("booleans",): """bf 000176 bt 001176 andb 021230 xorb 421230 any4 008410 all8 00b810
        movf c32310 movt d32310 rsr.br 030420""",
    ("scompare1",): "s32c1i 00e232 wsr.scompare1 130c20",
    ("threadptr",): "rur.threadptr e32e70 wur.threadptr f3e720",
    ("fpu",): """lsi 000213 sdip 00d213 lsx 081230 sdxp 781230 add.s 0a1230 utrunc.s ea2100
        rfr fa2140 wfr fa1250 neg.d ff1260 mul.d 2f1230 cvts.d ff1220 wfrd 8e1230
        moveqz.s 8b1230 rur.fcr e32e80 wur.fsr f3e920""",
    ("fpu", "booleans"): "oeq.s 2b1230 ule.d 7e1230 movf.s cb1230 movt.s db1230",
    ("windows",): """entry 004136 call4 000015 call8 000025 call12 000035 callx4 0002d0
        callx8 0002e0 callx12 0002f0 retw 000090 movsp 001210 rotw 408010 rfwo 003400
        rfwu 003500 l32e 09c520 s32e 49c520 rsr.windowbase 034820 wsr.windowstart 134920""",
    ("custom",): "rur.230 e32e60 wur.0 f30020",
}
# Options without registers, and neighbours of the encodings above.
HARMLESS = """c22230 f22230 b22230 232300 332300 432230 00b232 00f232 591230 030320 13e020 03e620
    61d420 003410 003200 005100 50d230 0002c0 000080 0002a0 000005 40e320 0000b6 0000f6"""


def program(words):
    """Zeros are `ill`, which ends the search wherever one of the branches lands."""
    body = (f"function f{i}; op 0x{word}; .fill 9; end f{i}" for i, word in enumerate(words))
    return "\n".join([*body, "function last; ret"])


class OpcodeTest(ImageTest):
    def test_each_use_needs_exactly_its_declarations(self):
        for needs, table in USES.items():
            with self.subTest(needs):
                mnemonics, words = table.split()[::2], table.split()[1::2]
                image = self.link(program(words))

                def found(declared):
                    violations = registers.violations(image, declared)
                    return [(each.mnemonic, each.missing) for each in violations]

                self.assertEqual(found([]), [(name, needs) for name in mnemonics])
                for need in needs:
                    others = set(xtensa_isa.DECLARATIONS) - {need}
                    self.assertEqual(found(others), [(name, (need,)) for name in mnemonics])
                if set(needs) <= set(xtensa_isa.DECLARATIONS):
                    self.assertEqual(found(needs), [])

    def test_narrow_window_return(self):
        self.assertEqual(self.found("function f; nop; .byte 0x1d, 0xf0"), [("f", "retw.n")])

    def test_instructions_of_unknown_effect_are_refused(self):
        image = self.link(program(["061230", "0e1230", "00000e"]))
        violations = registers.violations(image, xtensa_isa.DECLARATIONS)
        self.assertEqual([each.missing for each in violations], [("custom",)] * 3)

    def test_other_instructions_pass(self):
        self.assertEqual(self.found(program(HARMLESS.split())), [])
