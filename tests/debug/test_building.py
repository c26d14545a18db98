# SPDX-License-Identifier: Apache-2.0
"""Mistakes that are found before the firmware runs, in a project such as a user would write."""

import shutil
import struct
import subprocess
import tempfile
from pathlib import Path

from duet_tools.debug import services
from rig import IMAGES, MistakeTest, tool
from support import ROOT

DECLARATION = "DUET_SSC(area, DUET_SSC_USER + 0, duet_guest_ptr_t, uint32_t);"
OLDER = "DUET_SSC(area, DUET_SSC_USER + 0, duet_guest_ptr_t);"
TWIN = "DUET_SSC(twin, DUET_SSC_USER); DUET_SERVICE(twin) { return 0; }"
DEFINITION = "DUET_SERVICE(area, duet_guest_ptr_t p, uint32_t n) { return p.address + n; }"
LEND = "int main(void) { duet_schedule_tee(0); duet_exit(0); }"
CALL = "int main(void) { return area(0, 1); }"
THREAD = "static void run(void *p) {} int main(void) { osThreadNew(run, 0, 0); %s }"

SECURE = {
    "good": DECLARATION + DEFINITION + LEND,
    "undeclared": DEFINITION + LEND,
    "twins": DECLARATION + DEFINITION + LEND + TWIN,
    "selfish": DECLARATION + DEFINITION + "int main(void) { return 0; }",
    "unstarted": THREAD % "osKernelInitialize();",
    "uninitialised": THREAD % "osKernelStart();",
}
GUESTS = {
    "current": DECLARATION + CALL,
    "older": OLDER + "int main(void) { area(0); }",
    "newer": DECLARATION + "DUET_SSC(volume, DUET_SSC_USER + 1); int main(void) { volume(); }",
    "stale_but_unused": OLDER + "int unused(void) { return area(0); } int main(void) {}",
}
PAIRS = [("good", guest) for guest in GUESTS] + [("selfish", "current")]
HEADERS = ("cmsis_os2.h", "duet/schedule.h", "duet/ssc.h", "duet/system.h")


class ProjectTest(MistakeTest):
    @classmethod
    def setUpClass(cls):
        cls.project = Path(tempfile.mkdtemp(prefix="duet user's "))
        cls.addClassCleanup(shutil.rmtree, cls.project)
        lines = ["cmake_minimum_required(VERSION 3.25)", f'add_subdirectory("{ROOT}" duet)',
                 "project(user C ASM)"]
        for world, sources in (("secure", SECURE), ("normal", GUESTS)):
            for name, text in sources.items():
                headers = HEADERS if world == "secure" else HEADERS[2:]
                includes = "".join(f"#include <{each}>\n" for each in headers)
                (cls.project / f"{name}.c").write_text(f"{includes}{text}\n")
                lines.append(f"duet_add_image({name} WORLD {world} SOURCES {name}.c)")
        lines += (f"duet_add_run(NAME {a}-{b} FIRMWARE {a} GUEST {b})" for a, b in PAIRS)
        (cls.project / "CMakeLists.txt").write_text("\n".join(lines))
        cls.cmake("-G", "Ninja", "-B", "build")
        cls.log = cls.cmake("--build", "build", "--", "-k0")[1]

    @classmethod
    def cmake(cls, *arguments, text=""):
        done = subprocess.run(["cmake", *arguments], cwd=cls.project, input=text, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
        return done.returncode, done.stdout

    def target(self, name, text=""):
        return self.cmake("--build", "build", "--target", name, text=text)

    def test_build_fails_for_what_cannot_work_and_for_nothing_else(self):
        failed = [each for each in self.log.splitlines() if each.startswith("FAILED")]
        self.assertEqual(len(failed), 3, self.log)
        for message in (
            "include_the_DUET_SSC_declaration_of_area",
            "error: twins.elf: the services area and twin share the SSC number DUET_SSC_USER + 0",
            "calls area(duet_guest_ptr_t), but S-World has area(duet_guest_ptr_t, uint32_t)",
        ):
            self.assertIn(message, self.log)

    def test_failed_check_fails_again(self):
        self.assertNotEqual(self.target("twins")[0], 0)

    def test_build_warns_of_missing_calls(self):
        for message in ("warning: S-World never gives the core to the guest",
                        "warning: unstarted.elf creates threads, but none will run",
                        "warning: uninitialised.elf starts a kernel that it has not initialised"):
            self.assertEqual(self.log.count(message), 1, self.log)

    def test_older_guest_is_refused_from_its_image_alone(self):
        image = shutil.copy(self.project / "build" / "older.img", self.scratch / "from the field")
        code, output = tool("duet-run", self.project / "build" / "good.elf", "--guest", image)
        self.assertEqual(code, 125)
        self.assertIn("built against another declaration", output)

    def test_call_of_a_missing_service_is_noted_and_runs(self):
        code, output = self.target("run-good-newer")
        self.assertEqual(code, 0)
        self.assertIn("note: the guest calls volume(), which S-World does not have", output)

    def test_debug_target_and_editors_script_start_gdb(self):
        _, output = self.target("debug-good-current", "break area_service\ncontinue\nbt\nquit\n")
        self.assert_lines(output, r"main .* at .*good.c", "#0 +area_service", "main .*current.c")
        script = [self.project / "build" / "gdb-good-current", "-batch", "-ex", "info symbol $pc"]
        self.assertIn(b"duet_reset", subprocess.check_output(script, stderr=subprocess.STDOUT))


class DeclarationTest(MistakeTest):
    def test_only_what_must_give_wrong_results_is_an_error(self):
        pointer, word = "duet_guest_ptr_t", "uint32_t"
        offered = [services.Service(1, "put", (pointer, word)), services.Service(2, "get", ())]
        for call, verdicts in (
            ((1, "put", (pointer, word)), []),
            ((1, "own_name", (pointer, word)), []),
            ((1, "put", (word, word)), [False]),
            ((2, "probe", (word,)), [False]),
            ((1, "put", (word, pointer)), [True]),
            ((1, "put", (pointer, word, word)), [True]),
            ((1, "own_name", (pointer,)), [True]),
            ((1, "get", ()), [True]),
        ):
            with self.subTest(call):
                found = services.mismatches(offered, [services.Service(*call)])
                self.assertEqual([is_wrong for is_wrong, _ in found], verdicts)


class GuestImageTest(MistakeTest):
    def test_guest_behind_a_longer_header_is_refused_with_the_remedy(self):
        image = bytearray((IMAGES / "debug_guest.img").read_bytes())
        struct.pack_into("<H", image, 8, 0x200)
        image[32:32] = bytes(0x200 - 32)
        (self.scratch / "padded.img").write_bytes(image)
        output = self.make("guest", "none", "--guest", self.scratch / "padded.img")
        self.assert_lines(output, "guest refused: .*header size", "hint: .*--header-size 32")

    def test_missing_guest_and_wrong_world_are_explained(self):
        secure, single = IMAGES / "debug_secure.elf", IMAGES / "debug_single.elf"
        output = tool("duet-run", secure, "--input", "-", input="\n")[1]
        self.assertIn("hint: there is no guest", output)
        output = tool("duet-check-program", single, "--guest", IMAGES / "debug_guest.img")[1]
        self.assertIn("Build it with WORLD secure", output)
