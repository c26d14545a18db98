# SPDX-License-Identifier: Apache-2.0
"""What the build makes of a board's secure segments and cached regions.

Each case edits the headers of one board, and has the compiler read the file that holds the check.
"""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

BOARD = """\
#define DUET_MEMORY_MAP(REGION) \\
    REGION(ROM, 0x40000000, 0x10000, SECURE_CODE) \\
    REGION(RAM, 0x40010000, 0x10000, SECURE_DATA) \\
    REGION(GUEST_RAM, 0x60000000, 0x10000, NORMAL_CODE) \\
    REGION(KEYS, 0x80000000, 0x1000, SECURE_DATA) \\
    REGION(DEVICES, 0xf0000000, 0x1000, NORMAL_DEVICE)
#define DUET_SECURE_SEGMENTS(SEGMENT) \\
    SEGMENT(0x40000000, 0x18000) SEGMENT(0x40018000, 0x8000) SEGMENT(0x80000000, 0x1000)
#define DUET_CACHED_REGIONS(CACHED) CACHED(GUEST_RAM, WRITE_BACK)
"""
CORE = f'#include "{ROOT}/boards/xtensa/xls-dsp/core-isa.h"\n'

MPU, CHECKS, SINGLE = "secure/mpu.c", "cache_checks.c", "single/cache.c"
LISTED = "CACHED(GUEST_RAM, WRITE_BACK)"
NO_LIST = ("#define DUET_CACHED_REGIONS", "#define UNUSED")
ZONES = {"HAVE_MPU": 0, "HAVE_MIMIC_CACHEATTR": 1}
OLD_MMU = {"HAVE_MPU": 0, "HAVE_MIMIC_CACHEATTR": 0, "HAVE_PTP_MMU": 1, "HAVE_SPANNING_WAY": 0}
SAME = ("", "")

# The file, an edit of BOARD, changes to the core, and what the compiler must say.
REFUSED = [
    (MPU, ("0x40018000, 0x8000", "0x40019000, 0x7000"), {}, "region RAM is on the wrong side"),
    (MPU, ("SEGMENT(0x8", "SEGMENT(0x60004000, 0x1000) SEGMENT(0x8"), {},
     "region GUEST_RAM is on the wrong side"),
    (MPU, (" SEGMENT(0x80000000, 0x1000)", ""), {}, "region KEYS is on the wrong side"),
    (MPU, ("0x40018000, 0x8000", "0x40017000, 0x9000"), {}, "the secure segments overlap"),
    (MPU, ("#define DUET_SECURE_SEGMENTS", "#define UNUSED"), {}, "must define DUET_SECURE_SEG"),
    (MPU, ("#define DUET_CACHED", "#define DUET_SECURE_BASE 0\n#define DUET_CACHED"), {}, "both"),
    (MPU, ("SECURE_CODE", "NORMAL_CODE"), {}, "region ROM holds the secure image"),
    (MPU, SAME, {"MPU_ENTRIES": 9}, "too many regions for the MPU"),
    (MPU, SAME, {"MPU_ALIGN": 8192}, "region KEYS is not aligned"),
    (CHECKS, (LISTED, "CACHED(DEVICES, WRITE_THROUGH)"), {}, "region DEVICES holds devices"),
    (CHECKS, (LISTED, f"{LISTED} CACHED(GUEST_RAM, WRITE_THROUGH)"), {}, "names a region twice"),
    (CHECKS, ("0x10000, NORMAL_CODE", "0x10010, NORMAL_CODE"), {}, "must be whole lines"),
    (CHECKS, SAME, {"HAVE_L2": 1}, "level-2 cache"),
    (CHECKS, SAME, {**ZONES, "HAVE_MIMIC_CACHEATTR": 0, "HAVE_PTP_MMU": 0}, "names no MPU"),
    (CHECKS, SAME, OLD_MMU, "list region GUEST_RAM as WRITE_BACK if"),
    (SINGLE, (LISTED, "CACHED(RAM, WRITE_BACK)"), ZONES, "whole zones of 512 MiB"),
    (SINGLE, SAME, {"MPU_ALIGN": 0x20000}, "not aligned to the MPU's granule"),
    (SINGLE, SAME, {"MPU_ENTRIES": 2}, "too many regions are cached"),
]

ACCEPTED = [
    (MPU, SAME, {"MPU_ENTRIES": 10}),
    (MPU, ("0x1000, NORMAL_DEVICE", "0x20, NORMAL_DEVICE"), {"MPU_ALIGN": 32}),
    (CHECKS, SAME, {}),
    (CHECKS, (LISTED, ""), {}),
    (CHECKS, ("0x60000000", "0xd0000000"), OLD_MMU),
    (CHECKS, (LISTED, "CACHED(DEVICES, WRITE_BACK)"), {"DCACHE_SIZE": 0, "ICACHE_SIZE": 0}),
    (SINGLE, SAME, {**ZONES, "HAVE_PREFETCH": 1}),
    (SINGLE, NO_LIST, ZONES),
    (SINGLE, NO_LIST, {"MPU_ALIGN": 0x20000}),
]


def read(source: str, edit: tuple[str, str], core: dict[str, int]) -> tuple[int, str]:
    assert edit[0] in BOARD
    world = "SINGLE" if source == SINGLE else "SECURE"
    options = (f"#undef XCHAL_{name}\n#define XCHAL_{name} {core[name]}\n" for name in core)
    with tempfile.TemporaryDirectory() as board:
        Path(board, "duet_board.h").write_text(BOARD.replace(*edit))
        Path(board, "core-isa.h").write_text(CORE + "".join(options))
        done = subprocess.run(
            [os.environ["CC"], "-ffreestanding", "-fsyntax-only", "-fno-diagnostics-show-caret",
             "-Wall", "-Wextra", "-Wconversion", "-Wundef", "-Werror", f"-DDUET_WORLD_{world}",
             "-DDUET_KERNEL_INTLEVEL=XCHAL_EXCM_LEVEL", f"-I{board}", "-Iinclude", "-Isrc",
             "-Isrc/arch/xtensa", f"src/arch/xtensa/{source}"],
            cwd=ROOT, capture_output=True, text=True, check=False)
    return done.returncode, done.stderr.replace("\\'", "'")


class Boards(unittest.TestCase):
    def test_a_mistake_is_refused_with_its_cause(self) -> None:
        for source, edit, core, message in REFUSED:
            with self.subTest(message):
                status, errors = read(source, edit, core)
                self.assertIn(message, errors)
                self.assertNotEqual(status, 0)

    def test_a_sound_board_builds_in_silence(self) -> None:
        for case in ACCEPTED:
            with self.subTest(case):
                self.assertEqual(read(*case), (0, ""))

    def test_a_board_without_a_list_builds_with_a_note(self) -> None:
        status, notes = read(CHECKS, NO_LIST, {})
        self.assertIn("see DUET_CACHED_REGIONS", notes)
        self.assertEqual(status, 0)

    def test_a_core_without_caches_gets_no_code_for_them(self) -> None:
        self.assertIn(b"duet_port_cache_reclaim\0", Path(os.environ["WITH"]).read_bytes())
        symbols = subprocess.check_output([os.environ["NM"], os.environ["WITHOUT"]], text=True)
        self.assertIn("duet_image_load", symbols)
        self.assertNotRegex(symbols, "duet_(port_)?cache")
