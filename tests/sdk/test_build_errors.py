# SPDX-License-Identifier: Apache-2.0
"""A mistake in an application's board or CMakeLists.txt fails the build and names its cause."""

import shutil

from sdk_support import HERE, ROOT, SdkTest

PROJECT = """\
cmake_minimum_required(VERSION 3.25)
find_package(Duet REQUIRED)
project(mine C ASM)
duet_add_image(mine WORLD secure BOARD board SOURCES main.c)
"""
MAIN = "int main(void) { return 0; }\n"

BOARD_MISTAKES = [
    ("duet_board.h", "ROM, 0x40000000, 0x20000", "ROM, 0x40000000, 0x161000", "checks",
     "region RAM overlaps"),
    ("duet_board.h", "RAM, 0x40160000", "RAM, 0x40160800", "mpu", "region RAM is not aligned"),
    ("duet_board.h", "RAM, 0x60040000, 0x20000, NORMAL_CODE",
     "RAM, 0x60040000, 0x20000, SECURE_DATA", "mpu", "region GUEST_RAM is on the wrong side"),
    ("duet_board.h", "GUEST_STORE, 0x50000000", "GUEST_STORE, 0x4ffff000", "mpu",
     "region GUEST_STORE is on the wrong side"),
    ("duet_board.h", "DUET_IRQ_TICK  30", "DUET_IRQ_TICK 1", "checks",
     "DUET_IRQ_TICK is not a line of this world"),
    ("duet_board.h", "DUET_IRQ_ALARM 23", "DUET_IRQ_ALARM 10", "checks",
     "DUET_IRQ_ALARM is not a line of this world"),
    ("core-isa.h", "XCHAL_HAVE_NSA          1", "XCHAL_HAVE_NSA 0", "checks", "the NSA option"),
    ("core-isa.h", "XCHAL_HAVE_SECURE 1", "XCHAL_HAVE_SECURE 0", "start", "LX Secure Mode"),
    ("core-isa.h", "XCHAL_HAVE_NMI         1", "XCHAL_HAVE_NMI 0", "start", "needs an NMI"),
]

PROJECT_MISTAKES = [
    ("find_package(Duet REQUIRED)\nproject(mine C ASM)",
     "project(mine C ASM)\nfind_package(Duet REQUIRED)", "must be loaded before project()"),
    ("Duet REQUIRED", "Duet 99 REQUIRED", 'compatible with requested version "99"'),
    ("C ASM", "C", "write project(<name> C ASM)"),
    ("WORLD secure", "WORLD safe", "WORLD must be single, secure or normal"),
    ("BOARD board", "BOARD plank", "BOARD plank: neither"),
    ("SOURCES", "REGISTERS float SOURCES", "unknown name 'float'"),
    ("SOURCES", "SETTINGS DUET_THRAEDS=4 SOURCES", "has no setting DUET_THRAEDS"),
    ("SOURCES", "SETTINGS DUET_THREADS SOURCES", "not of the form NAME=VALUE"),
]


class BuildErrors(SdkTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(HERE / "board", self.scratch / "board")
        shutil.copy(ROOT / "boards/xtensa/xls-virt/core-isa.h", self.scratch / "board")
        (self.scratch / "board/board.cmake").unlink()
        (self.scratch / "CMakeLists.txt").write_text(PROJECT)
        (self.scratch / "main.c").write_text(MAIN)

    def configure(self):
        return ("cmake", "-GNinja", "-S.", "-Bout", f"-DDuet_DIR={ROOT}/cmake")

    def objects_named(self, stem):
        targets = self.succeed("ninja", "-C", "out", "-t", "targets", "all").splitlines()
        names = (line.rpartition(":")[0] for line in targets)
        return [name for name in names if name.endswith(f"/{stem}.c.obj")]

    def test_board_and_registers(self):
        self.succeed(*self.configure())
        self.succeed("ninja", "-C", "out")

        (self.scratch / "main.c").write_text(
            'int main(void) { __asm__ volatile(".byte 0x20, 0x10, 0x13"); return 0; }\n')
        for _ in range(2):  # A second try must not find the image up to date.
            self.refuse("needs mac16", "ninja", "-C", "out")

        # Only the file that holds the check is compiled, to save time.
        for name, old, new, stem, message in BOARD_MISTAKES:
            with self.subTest(message):
                path = self.scratch / "board" / name
                before = path.read_text()
                self.replace(path, old, new)
                try:
                    self.refuse(message, "ninja", "-C", "out", *self.objects_named(stem))
                finally:
                    path.write_text(before)

    def test_project(self):
        for old, new, message in PROJECT_MISTAKES:
            with self.subTest(message):
                self.assertIn(old, PROJECT)
                (self.scratch / "CMakeLists.txt").write_text(PROJECT.replace(old, new))
                self.refuse(message, *self.configure())
                if "before project" in message:
                    shutil.rmtree(self.scratch / "out")
