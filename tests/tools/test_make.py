# SPDX-License-Identifier: Apache-2.0
"""The Makefile, .ci/run and DuetTest.cmake, on a miniature project."""

import shutil
import subprocess

from support import HERE, ScratchTest, execute

PROJECT = r"""
cmake_minimum_required(VERSION 3.25)
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_ASM_COMPILER xtensa-lx106-elf-gcc)
project(miniature ASM)
enable_testing()
include(cmake/DuetTest.cmake)
add_executable(hello hello.S)
target_compile_options(hello PRIVATE -mtext-section-literals)
target_link_options(hello PRIVATE -nostdlib -Ttext=0x50000000)
set_target_properties(hello PROPERTIES DUET_BOARD de212)
duet_add_run(NAME offload FIRMWARE hello)
duet_add_test(NAME greets LABEL good FIRMWARE hello ARGS --expect "^\\[single\\] hello; you$")
add_custom_target(bench COMMAND test ! -e "${CMAKE_SOURCE_DIR}/slow" VERBATIM)
"""
FAILING_TESTS = """
duet_add_test(NAME waves LABEL goodbye FIRMWARE hello TIMEOUT 30 ARGS --expect goodbye)
add_test(NAME cannot_start COMMAND no-such-program)
"""


class MakeTest(ScratchTest):
    def setUp(self):
        super().setUp()
        self.copy_from_project("Makefile", ".ci", "cmake/DuetTest.cmake", "tools")
        self.copy_from_project("include/duet/version.h")
        shutil.copy(HERE / "console.inc", self.scratch)
        self.write("CMakeLists.txt", PROJECT)
        self.write("hello.S", '#include "console.inc"\nsay S, "hello; you"; exit 0\n')
        self.write("examples/offload/README", "")
        self.write("emulator/build.py", "print('unused')\n")
        for slow_linter in ("clang-format-14", "clang-tidy-14", "flake8", "mypy", "shellcheck"):
            self.script(f"bin/{slow_linter}", f'[ "$FAULTY" != {slow_linter} ]')

    def execute(self, *command, **variables):
        environment = self.environment(SETUP="no", **variables)
        environment["PATH"] = f"{self.scratch / 'bin'}:{environment['PATH']}"
        result = execute(command, cwd=self.scratch, env=environment, stderr=subprocess.STDOUT)
        lines = [line for line in result.stdout.splitlines() if not line.startswith("make: ***")]
        return result.returncode == 0, lines

    def assert_summary(self, command, passed, failed, **variables):
        succeeded, lines = self.execute(*command.split(), **variables)
        self.assertEqual(lines[-1], f"{passed} passed, {failed} failed", "\n".join(lines))
        self.assertEqual(succeeded, failed == 0)
        return lines

    def test_run_builds_and_runs_in_the_chosen_directory_which_clean_removes(self):
        succeeded, lines = self.execute("make", "run", "BUILD=it's built")
        self.assertEqual((succeeded, lines[-1]), (True, "[single] hello; you"), lines)
        self.assertTrue((self.scratch / "it's built" / "hello").exists())
        self.execute("make", "clean", "BUILD=it's built")
        self.assertFalse((self.scratch / "it's built").exists())

    def test_clean_spares_what_is_not_a_build_directory(self):
        (self.scratch / "CMakeFiles").mkdir()
        for directory in (".", "", "examples"):
            self.assertFalse(self.execute("make", "clean", f"BUILD={directory}")[0])
        self.assertTrue((self.scratch / "examples/offload/README").exists())

    def test_unknown_example_lists_the_known_ones(self):
        self.assertEqual(self.execute("make", "run", "EXAMPLE=x"),
                         (False, ["duet-make: no example is named 'x'; choose from offload"]))

    def test_summary_counts_lint_steps_and_tests(self):
        self.assert_summary("make test", 8, 0)
        self.assertIn("FAILED: lint: mypy", self.assert_summary("make test", 7, 1, FAULTY="mypy"))
        self.write("CMakeLists.txt", PROJECT + FAILING_TESTS)
        self.assertIn("FAILED: waves", self.assert_summary("make test", 8, 2))

    def test_label_selects_exactly_and_must_exist(self):
        self.write("CMakeLists.txt", PROJECT + FAILING_TESTS)
        self.assert_summary("make test LABEL=good", 1, 0)
        lines = self.assert_summary("make test LABEL=g..d", 0, 1)
        self.assertIn("FAILED: no test has the label 'g..d'", lines)

    def test_broken_build_fails_and_runs_no_stale_test(self):
        self.assert_summary("make test LABEL=good", 1, 0)
        self.write("hello.S", "nonsense\n")
        self.assertIn("FAILED: build", self.assert_summary("make test LABEL=good", 0, 1))

    def test_links_that_were_checked_out_as_files_are_restored(self):
        self.write("boards/xtensa/kit/board.cmake", "kit")
        self.write("boards/kit", "xtensa/kit")
        self.write("boards/notes", "xtensa/none")
        self.assert_summary("make test LABEL=good", 1, 0)
        self.assertEqual((self.scratch / "boards/kit/board.cmake").read_text(), "kit")
        self.assertEqual((self.scratch / "boards/notes").read_text(), "xtensa/none")

    def test_broken_emulator_build_fails(self):
        self.write("emulator/build.py", "raise SystemExit(1)\n")
        self.assertIn("FAILED: emulator build", self.assert_summary("make test LABEL=good", 0, 1))

    def test_ci_ends_with_a_summary_that_includes_the_benchmarks(self):
        self.assert_summary(".ci/run", 9, 0)
        self.write("slow", "")
        self.assert_summary(".ci/run", 7, 2, FAULTY="flake8")
