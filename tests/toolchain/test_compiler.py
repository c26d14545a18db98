# SPDX-License-Identifier: Apache-2.0
"""The compiler uses what a core has and an image declares, and nothing else."""

import re
import sys

from duet_tools.check import registers
from duet_tools.errors import ToolError
from duet_tools.toolchain import gcc, libraries, opcodes, options, plugin, sources
from duet_tools.toolchain.compiler import Compiler
from sdk_support import ROOT, SdkTest

BOARD = ROOT / "boards/xtensa/xls-virt"
# Each optional register has something here that is best done with it.
PROGRAM = """
int quotient(int a, int b) { return a / b; }
float filter(const float *a, const float *b, int n)
{ float sum = 0; for (int i = 0; i < n; i++) sum += a[i] * b[i]; return sum < 1 ? sum : 1; }
int product(const short *a, const short *b)
{ int sum = 0; for (int i = 0; i < 99; i++) sum += a[i] * b[i]; return sum; }
int count(int *p) { return __atomic_fetch_add(p, 1, __ATOMIC_SEQ_CST); }
"""
WITNESSES = {"loops": r"\bloop", "mac16": r"mula\.", "scompare1": "s32c1i", "fpu": r"madd\.s"}


def compiler(board=BOARD, own_table=None):
    path = gcc.provide()
    archiver = path.with_name("xtensa-lx106-elf-ar")
    return Compiler(path, archiver, options.read([board]), "call0", own_table)


class CompilerTest(SdkTest):
    def board_with(self, old, new):
        (self.scratch / "core-isa.h").write_text((BOARD / "core-isa.h").read_text())
        header = self.scratch / "core-isa.h"
        text, count = re.subn(rf"{old} +\w+", new, header.read_text())
        self.assertEqual(count, 1)
        header.write_text(text)
        return self.scratch

    def translate(self, tool, declared, name, text, *flags):
        (self.scratch / name).write_text(text)
        return self.succeed(tool.path, *tool.flags(declared), *flags, name)

    def assembly(self, tool, declared):
        return self.translate(tool, declared, "program.c", PROGRAM, "-O2", "-S", "-o", "-")

    def encoding(self, tool, instruction):
        self.translate(tool, [], "one.s", f"{instruction}\n", "-c")
        self.succeed("xtensa-lx106-elf-objcopy", "-O", "binary", "-j", ".text", "one.o", "one.bin")
        return int.from_bytes((self.scratch / "one.bin").read_bytes(), "little")

    def test_exactly_the_declared_registers_are_used(self):
        for declared in ([], ["loops"], ["mac16"], ["scompare1"], ["fpu", "booleans"]):
            with self.subTest(declared):
                code = self.assembly(compiler(), declared)
                used = [name for name, witness in WITNESSES.items() if re.search(witness, code)]
                self.assertEqual(used, declared[:1])
                self.assertIn("quos", code)

    def test_core_isa_h_decides(self):
        board = self.board_with("XCHAL_HAVE_DIV32", "XCHAL_HAVE_DIV32 (0U) /* none */")
        code = self.assembly(compiler(board), [])
        self.assertNotIn("quos", code)
        self.assertIn("__divsi3", code)

    def test_core_isa_h_that_cannot_serve_is_refused(self):
        for name, value, cause in (
            ("XCHAL_HAVE_BE", "1", "little-endian"),
            ("XCHAL_HAVE_LOOPS", "maybe", "XCHAL_HAVE_LOOPS is 'maybe'"),
        ):
            with self.assertRaisesRegex(ToolError, cause):
                options.read([self.board_with(name, f"{name} {value}")])
        with self.assertRaisesRegex(ToolError, "has no core-isa.h"):
            options.read([self.scratch / "elsewhere"])

    def test_core_isa_h_may_come_from_windows(self):
        text = (BOARD / "core-isa.h").read_text().replace("\n", "\r\n")
        (self.scratch / "core-isa.h").write_bytes(text.encode("utf-8-sig"))
        self.assertEqual(options.read([self.scratch]), options.read([BOARD]))

    def test_instructions_are_known_by_name(self):
        """The encodings are those of the ISA manual."""
        for instruction, bits in {
            "wptlb a2, a3": 0x50e320, "rsr.mpucfg a4": 0x035c40, "rsr.lcount a2": 0x030220,
            "rotw 1": 0x408010, "simcall": 0x005100, "wur a2, 17": 0xf31120,
            "rur a3, 17": 0xe33110, "xsr a5, 250": 0x61fa50,
        }.items():
            with self.subTest(instruction):
                self.assertEqual(self.encoding(compiler(), instruction), bits)

    def test_every_register_has_a_number(self):
        """40 is PREFCTL, which most DSPs have, and the standard table's core has not."""
        self.assertEqual(self.encoding(compiler(), "wsr a2, 40"), 0x132820)
        program = "".join(f"rur a2, {number}\nwur a2, {number}\n" for number in range(256))
        self.translate(compiler(), [], "all.s", program, "-c")

    def test_high_half_of_a_product(self):
        tool = compiler(self.board_with("XCHAL_HAVE_MUL32_HIGH", "XCHAL_HAVE_MUL32_HIGH 1"))
        self.assertEqual(self.encoding(tool, "muluh a2, a3, a4"), 0xa22340)
        self.assertEqual(self.encoding(tool, "mulsh a2, a3, a4"), 0xb22340)

    def test_first_fpu_has_its_own_loads(self):
        tool = compiler(self.board_with("XCHAL_HAVE_FP_DIV", "XCHAL_HAVE_FP_DIV 0"))
        self.assertEqual(self.encoding(tool, "lsiu f1, a2, 4"), 0x018213)
        self.assertNotIn("lsip", self.assembly(tool, ["fpu", "booleans"]))

    def test_boards_own_opcode_table_is_used(self):
        standard = (sources.opcodes() / "xtensa-modules.c.inc").read_text()
        table = opcodes.adapt(standard, options.read([BOARD]))
        own = self.scratch / "xtensa-modules.c"
        own.write_text(table.replace('{ "clamps",', '{ "ae_own",'))
        self.assertEqual(self.encoding(compiler(own_table=own), "ae_own a2, a3, 7"), 0x332300)

    def test_libraries_use_no_register_that_an_image_need_not_declare(self):
        tool = compiler()
        (self.scratch / "all.ld").write_text(
            "SECTIONS { .text 0x40000000 : { *(.literal .text .literal.* .text.*) }"
            " .xt.prop 0 : { KEEP(*(.xt.prop .xt.prop.*)) } }"
        )
        for declared in ([], ["fpu", "booleans"]):
            archives = list(libraries.c(tool, declared).glob("lib/lib*c.a"))
            self.assertEqual(len(archives), 2)
            symbols = self.succeed("xtensa-lx106-elf-nm", "-g", *archives)
            undefined = set(re.findall(r" [Uw] (\S+)", symbols))
            undefined -= set(re.findall(r"\w [A-Z] (\S+)", symbols))
            self.succeed(
                tool.path, *tool.flags([]), "-nostdlib", "-T", "all.ld", "-o", "all.elf",
                "-Wl,--whole-archive,-z,muldefs,-e,0", *archives,
                *(f"-Wl,--defsym={name}=0x40000000" for name in undefined),
            )
            image = self.scratch / "all.elf"
            self.assertEqual(registers.violations(image, declared), [])
            self.assertEqual(bool(registers.violations(image, [])), bool(declared))

    def test_cores_share_a_c_library_that_uses_only_what_they_all_have(self):
        """libgcc is each core's own."""
        def library(core, name):
            return (libraries.c(compiler(sources.stock_core(core)), []) / "lib" / name).resolve()

        def instructions(core, name):
            listing = self.succeed(
                "env", f"{plugin.VARIABLE}={plugin.of_board('xls-virt')}",
                "xtensa-lx106-elf-objdump", "-d", library(core, name),
            )
            # objdump 2.44 may take an instruction's start for data, and then decodes from within.
            listing = re.sub(r"(?m)^(.*\t\.byte\t.*\n)+.*", "", listing)
            return set(re.findall(r"\t(mull|quou|minu|sext|clamps)\t", listing))

        for cores in (["de212", "sample_controller", "dc232b"], ["dsp3400", "lx106"]):
            self.assertEqual(len({library(core, "libc.a") for core in cores}), 1)
        self.assertEqual(instructions("de212", "libc.a"), {"mull", "quou", "minu", "sext"})
        self.assertEqual(instructions("lx106", "libc.a"), set())
        self.assertEqual(instructions("lx106", "libgcc.a"), {"mull"})
        self.assertFalse(instructions("dsp3400", "libgcc.a") & {"mull", "quou"})

    def test_compiler_that_uses_what_the_core_lacks_is_refused(self):
        tool = compiler(sources.stock_core("dsp3400"))
        tool.check(tool.flags([]))
        # Without the plug-in it makes code for the lx106, as a GCC before 13 does with it.
        with self.assertRaisesRegex(ToolError, "uses mull, which the core lacks"):
            tool.check([])

    def test_hosts_own_compiler_is_taken_if_it_is_new_enough(self):
        for name, version in (("gcc", "(Debian 14.2.0-1) 14.2.0"), ("as", "(Debian) 2.44")):
            fake = self.scratch / f"xtensa-lx106-elf-{name}"
            fake.write_text(f"#!/bin/sh\necho '{fake.name} {version}'\n")
            fake.chmod(0o755)
        answer = self.succeed(
            "env", f"PATH={self.scratch}", sys.executable, ROOT / "tools/duet-toolchain", "gcc"
        )
        self.assertIn(str(self.scratch / gcc.NAME), answer)
