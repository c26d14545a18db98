# SPDX-License-Identifier: Apache-2.0
"""What the build makes of a core's own instructions, state and floating point."""

import os

from duet_tools.check import registers
from duet_tools.errors import ToolError
from duet_tools.toolchain import options, plugin, sources, tie
from support import ROOT, ScratchTest, execute

DSP = ROOT / "boards/xtensa/xls-dsp"
SCRIPT = "SECTIONS { .text 0x1000 : { *(.text) } .xt.prop 0 : { KEEP(*(.xt.prop)) } }"


class RegisterCheckTest(ScratchTest):
    def needs(self, folder, table, program, declared=()):
        """Return the mnemonic and the missing declarations of each violation."""
        core = options.read([folder])
        core_plugin = plugin.provide(core, "call0", plugin.table(core, table))
        image = self.scratch / "image.elf"
        result = execute([
            "xtensa-lx106-elf-gcc", "-nostdlib", "-Wl,-e,0", "-T", self.write("image.ld", SCRIPT),
            self.write("image.s", f"start:\n{program}\nret\n"), "-o", image,
        ], env={**os.environ, plugin.VARIABLE: str(core_plugin)})
        self.assertEqual(result.returncode, 0, result.stderr)
        found = registers.violations(image, declared, core_plugin)
        return [(each.mnemonic, *each.missing) for each in found]

    def on_dsp(self, program, declared=()):
        return self.needs(DSP, DSP / tie.TABLE, program, declared)

    def test_each_own_instruction_needs_its_declaration(self):
        program = "dsp.mac16 q0, v1, v2; rur.crc a2; noise a2; wur.seed a2; rsr.m0 a2; rsil a2, 1"
        self.assertEqual(self.on_dsp(program), [
            ("dsp.mac16", "coprocessors"), ("rur.crc", "coprocessors"), ("noise", "tie_state"),
            ("wur.seed", "tie_state"), ("rsr.m0", "mac16"),
        ])
        self.assertEqual(self.on_dsp(program, ["coprocessors", "tie_state", "mac16"]), [])

    def test_what_the_table_lacks_stays_refused(self):
        found = self.on_dsp("wur a2, 17", ["coprocessors", "tie_state"])
        self.assertEqual(found, [("wur.17", "custom")])

    def test_cpenable_is_duets_once_coprocessors_are_declared(self):
        program = "rsr.cpenable a2; wsr.cpenable a2; xsr.cpenable a9"
        self.assertEqual(self.on_dsp(program), [])
        self.assertEqual(self.on_dsp(program, ["coprocessors"]),
                         [("wsr.cpenable", "cpenable"), ("xsr.cpenable", "cpenable")])

    def test_real_hifi_with_wide_instructions(self):
        folder = sources.stock_core("test_mmuhifi_c3")
        program = """
            ae_sp24x2s.i aep0, a4, 16
            { add a2, a2, a2; ae_mulzaafp24s.hh.ll aeq0, aep0, aep1 }
            { movi a3, 1; nop }
            rsr.br a3
        """
        self.assertEqual(self.needs(folder, folder / "xtensa-modules.c.inc", program), [
            ("ae_sp24x2s.i", "coprocessors"),  # in the encodings of MAC16
            ("{ add; ae_mulzaafp24s.hh.ll }", "coprocessors"),
            ("rsr.br", "booleans"),
        ])

    def test_the_standard_table_learns_exclusive_accesses(self):
        self.write("core-isa.h", "#define XCHAL_HAVE_EXCLUSIVE 1\n")
        program = "l32ex a2, a3; s32ex a4, a5; getex a6; clrex"
        self.assertEqual(self.needs(self.scratch, None, program), [])
        self.assertIn(bytes.fromhex("2043f1 4055f1 60a040 203100"),
                      (self.scratch / "image.elf").read_bytes())


class BoardTest(ScratchTest):
    def core(self, *names):
        self.write("core-isa.h", "".join(f"#define XCHAL_HAVE_{name} 1\n" for name in names))
        return options.read([self.scratch])

    def test_floating_point_of_a_package_is_no_fpu(self):
        options.check_declared(self.core("FP", "FP_DIV", "HIFI3"), ["fpu"])
        for name in ("HIFI4_VFPU", "FUSION_FP", "USER_SPFPU"):
            core = self.core("FP", "FP_DIV", name)
            self.assertEqual([core[each] for each in options.REGISTERS["fpu"] if core[each]], [])
            self.assertIn("DUET_PACKAGED_FP", tie.definitions([self.scratch], core, [], False))
            with self.assertRaisesRegex(ToolError, f"HAVE_{name}.*declare coprocessors"):
                options.check_declared(core, ["fpu"])

    def test_a_declaration_needs_the_cores_files(self):
        core = self.core("HIFI4")
        self.write("tie.h", "")
        for name in options.TIE_REGISTERS:
            with self.assertRaisesRegex(ToolError, f"{name}.* lacks tie-asm.h and xtensa-modules"):
                tie.definitions([self.scratch], core, [name], False)

    def test_a_board_without_them_builds_with_a_warning(self):
        core = self.core("HIFI4")
        self.assertEqual(tie.definitions([self.scratch], core, [], False), [])
        self.assertRegex(tie.warning([self.scratch], core, False), "HIFI4.*board_wipe_custom_state")
        self.assertEqual(tie.warning([self.scratch], self.core("FP"), False), "")
        self.assertEqual(tie.warning([DSP], core, False), "")
