# SPDX-License-Identifier: Apache-2.0
"""A core or a board on which Duet could not work is refused with the reason."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BOARD = ROOT / "boards" / "xtensa" / "xls-virt"
CHECKS = {
    "single": ["src/arch/xtensa/checks.c"],
    "normal": ["src/arch/xtensa/checks.c"],
    "secure": ["src/arch/xtensa/checks.c", "src/monitor/core_checks.h"],
}

TIMERS_ON_LEVEL_2 = {"INTLEVEL1_MASK": 0x301f80bf, "INTLEVEL2_MASK": 0x07c00140}
FIXED = {"HAVE_VECBASE": 0, "INTLEVEL2_VECTOR_VADDR": 0x30000180,
         "KERNEL_VECTOR_VADDR": 0x30000300, "USER_VECTOR_VADDR": 0x30000340,
         "DOUBLEEXC_VECTOR_VADDR": 0x300003c0}
PARITY = {"HAVE_MEM_ECC_PARITY": 1, "MEMERROR_VECTOR_VADDR": 0x40000100}

REFUSALS = [
    ("single", {"HAVE_XEA2": 0}, "exception architecture 2"),
    ("single", {"HAVE_BE": 1}, "little-endian"),
    ("single", {"HAVE_NSA": 0}, "NSA option"),
    ("single", {"NUM_INTERRUPTS": 64}, "at most 32 interrupt lines"),
    ("single", {"KERNEL_VECOFS": 0x380}, "together and in that order"),
    ("single", {"DOUBLEEXC_VECOFS": 0x348}, "16 bytes for the user vector"),
    ("single", FIXED, "vectors are fixed, and region ROM must hold them"),
    ("single", {**PARITY, "MEMERROR_VECTOR_VADDR": 0x50000000}, "memory-error vector"),
    ("single", {"INSTRAM0_VADDR": 0x40100000, "INSTRAM0_SIZE": 0x1000},
     "region RAM is in instruction memory"),
    ("normal", {"INSTRAM1_VADDR": 0x60040000, "INSTRAM1_SIZE": 0x1000},
     "region GUEST_RAM is in instruction memory"),
    ("single", {"INSTROM0_VADDR": 0x40000000, "INSTROM0_SIZE": 0x1000, "HAVE_IMEM_LOADSTORE": 0},
     "allows no loads"),
    ("secure", {"HAVE_SECURE": 0}, "LX Secure Mode"),
    ("secure", {"HAVE_MPU": 0}, "needs an MPU"),
    ("secure", {"EXCM_LEVEL": 1}, "EXCM level of 2 or more"),
    ("secure", {"INTTYPE_MASK_EXTERN_LEVEL": 0x3f}, "level-triggered external line"),
    ("secure", {"INTLEVEL3_VECOFS": 0x190}, "24 bytes for each interrupt vector"),
    ("secure", {"HAVE_NMI": 0}, "needs an NMI"),
    ("secure", {"HAVE_DEBUG": 0}, "needs the debug option"),
    ("secure", {"DEBUGLEVEL": 3}, "debug level must lie above"),
    ("secure", {"HAVE_ABSOLUTE_LITERALS": 1}, "without LITBASE"),
    ("secure", PARITY, "without parity or ECC"),
    ("secure", {"EXCM_LEVEL": 2}, "DUET_IRQ_SPARE_TIMER is not a line of this world"),
    ("normal", {**TIMERS_ON_LEVEL_2, "INTTYPE_MASK_SOFTWARE": 0x800}, "no software line on level"),
    ("normal", {**TIMERS_ON_LEVEL_2, "INTTYPE_MASK_SOFTWARE": 0x880},
     "relayed to the line of DUET_IRQ_SOFTWARE"),
]


def errors(world, options):
    with tempfile.TemporaryDirectory() as folder:
        lines = [f'#include "{BOARD}/core-isa.h"']
        for name, value in options.items():
            lines += [f"#undef XCHAL_{name}", f"#define XCHAL_{name} {value:#x}"]
        (Path(folder) / "core-isa.h").write_text("\n".join(lines) + "\n")
        done = subprocess.run(
            [os.environ["DUET_CC"], "-ffreestanding", "-fsyntax-only",
             "-fno-diagnostics-show-caret", f"-DDUET_WORLD_{world.upper()}",
             "-DDUET_KERNEL_INTLEVEL=1", "-I", folder, "-I", BOARD, "-Iinclude", "-Isrc",
             "-xc", *CHECKS[world]],
            cwd=ROOT, capture_output=True, text=True, timeout=60, check=False)
    return done.stderr if done.returncode else ""


class Refusals(unittest.TestCase):
    def test_each_names_its_reason(self):
        for world, options, reason in REFUSALS:
            with self.subTest(reason):
                self.assertIn(reason, errors(world, options))

    def test_what_can_work_is_not_refused(self):
        for world in CHECKS:
            for options in ({}, {"HAVE_MUL32": 0}, TIMERS_ON_LEVEL_2):
                with self.subTest(world=world, options=options):
                    self.assertEqual(errors(world, options), "")
        self.assertEqual(errors("single", PARITY), "")


if __name__ == "__main__":
    unittest.main()
