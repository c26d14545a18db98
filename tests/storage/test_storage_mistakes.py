# SPDX-License-Identifier: Apache-2.0
"""What cannot work is refused when it is configured or compiled."""

import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
OLD_BOARD = f'BOARD "{ROOT}/tests/sdk/board"'


class Mistakes(unittest.TestCase):
    def setUp(self):
        self.project = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.project / "main.c").write_text("int main(void) { return 0; }\n")

    def cmake(self, *arguments):
        result = subprocess.run(["cmake", *arguments], cwd=self.project, capture_output=True,
                                text=True, timeout=600, check=False)
        return result.returncode, " ".join((result.stdout + result.stderr).split())

    def configure(self, image, calls):
        (self.project / "CMakeLists.txt").write_text(
            f'cmake_minimum_required(VERSION 3.25)\ninclude("{ROOT}/cmake/DuetConfig.cmake")\n'
            f"project(p C ASM)\nduet_add_image(it WORLD {image} SOURCES main.c)\n{calls}\n"
        )
        return self.cmake("-G", "Ninja", "-B", "build")

    def test_each_is_named(self):
        code, output = self.configure("secure", "duet_use_update(it)\nduet_verify_guest(it)")
        self.assertEqual(code, 0, output)
        for image, calls, cause in [
            (f"secure {OLD_BOARD}", "duet_use_storage(it)", "the board of it has no flash"),
            (f"normal {OLD_BOARD}", "duet_use_update(it)", "the board of it has no flash"),
            ("single", "duet_use_storage(it)", "must be an image of WORLD secure or normal"),
            ("secure", "duet_use_update(it)", "it also needs duet_verify_guest()"),
            ("secure", "duet_use_attestation(it)", "it also needs duet_verify_guest()"),
            ("secure", "duet_use_attestation(it IMPLEMENTATION_ID 12)", "64 hexadecimal digits"),
        ]:
            code, output = self.configure(image, calls)
            self.assertNotEqual(code, 0, calls)
            self.assertIn(cause, output)

    def test_quotas_must_fit_the_flash(self):
        folders = ("include", "src", "boards/xtensa/xls-virt")
        for quota, fits in ((47000, True), (48000, False)):
            result = subprocess.run(
                ["cc", "-fsyntax-only", *(f"-I{ROOT / folder}" for folder in folders),
                 f"-DDUET_STORAGE_GUEST_BYTES={quota}", ROOT / "src/services/storage/secure/log.c"],
                capture_output=True, text=True, check=False,
            )
            self.assertEqual((result.returncode == 0, "too small" in result.stderr),
                             (fits, not fits), result.stderr)
