# SPDX-License-Identifier: Apache-2.0
"""The files that remoteproc loads, and what the build refuses to make of them."""

import os
import struct
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "tools"))

from duet_tools.binary import elf, elf_sections  # noqa: E402

GUEST = Path(os.environ["GUEST"])
IMAGE = GUEST.with_suffix(".img")
SECURE = ROOT / "examples/remoteproc/secure.c"
WINDOW = 0x62000000
CACHE_LINE = 128


class FirmwareFiles(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.scratch = Path(scratch.name)

    def test_table_lies_in_the_window_and_fills_its_cache_lines(self):
        for path in (GUEST.with_suffix(".rproc.elf"), Path(os.environ["SINGLE"])):
            sections = elf_sections.read_image(path).sections
            table = next(section for section in sections if section.name == ".resource_table")
            self.assertEqual(table.address, WINDOW)
            self.assertEqual(len(table.data) % CACHE_LINE, 0)
            version, count, first, second = struct.unpack_from("<2I8x2I", table.data)
            self.assertEqual((version, count), (1, 2))
            self.assertEqual((table.data[first], table.data[second]), (3, 2))

    def test_guests_file_holds_the_signed_image(self):
        segments = elf.read_executable(GUEST.with_suffix(".rproc.elf")).segments
        self.assertEqual([segment.loaded.start for segment in segments], [WINDOW, WINDOW + 0x80000])
        self.assertEqual(segments[1].contents, IMAGE.read_bytes())

    def test_bad_input_is_named_and_nothing_is_written(self):
        large, output = self.scratch / "large.img", self.scratch / "out.elf"
        large.write_bytes(bytes(0x80001))
        for arguments, message in (
            ((os.environ["PLAIN_GUEST"], IMAGE, output), "duet_use_remoteproc"),
            ((GUEST, GUEST, output), "not a guest image"),
            ((GUEST, large, output), "staging area"),
            ((GUEST, self.scratch / "absent", output), "No such file"),
            ((GUEST, large, large), "overwrite its own input"),
        ):
            command = [sys.executable, ROOT / "tools/duet-remoteproc", *arguments]
            result = subprocess.run(command, capture_output=True, text=True, check=False)
            self.assertEqual(result.returncode, 1)
            self.assertIn(message, result.stderr)
            self.assertFalse(output.exists())

    def test_secure_image_without_verification_or_with_updates_is_refused(self):
        for number, (calls, message) in enumerate((
            ("", "needs duet_verify_guest"),
            ("duet_verify_guest(s)\nduet_use_update(s)", "update service"),
        )):
            (self.scratch / "CMakeLists.txt").write_text(
                f'cmake_minimum_required(VERSION 3.25)\nfind_package(Duet PATHS "{ROOT}/cmake")\n'
                f'project(p C ASM)\nduet_add_image(s WORLD secure SOURCES "{SECURE}")\n'
                f"duet_use_remoteproc(s)\n{calls}\n"
            )
            command = ["cmake", "-G", "Ninja", "-S", self.scratch, "-B", self.scratch / str(number)]
            result = subprocess.run(command, capture_output=True, text=True, check=False)
            self.assertNotEqual(result.returncode, 0)
            self.assertIn(message, " ".join(result.stderr.split()))
