# SPDX-License-Identifier: Apache-2.0
"""CMake projects as people write them."""

import json
import re
import shutil

from duet_tools.toolchain import gcc, plugin
from sdk_support import ROOT, SdkTest

MAIN = r"""
#include <stdio.h>
#include <cmsis_os2.h>
#include <duet/board.h>
#include <duet/kernel.h>
#include <duet/rpmsg_socket.h>
#include <duet/system.h>

long parse(const char *text);
float scale(float value);

static _Thread_local int offset = 2;

static void first(void *argument)
{
    (void)argument;
    printf("answer %ld\n", parse("x=0x14") + (long)scale(10.0F) + offset);
    duet_exit(0);
}

int main(void)
{
    osKernelInitialize();
    osThreadNew(first, NULL, &(osThreadAttr_t){.stack_size = 2048});
    return osKernelStart();
}
"""
PARSE = """
#include <stdlib.h>
#include <string.h>
long parse(const char *text);
long parse(const char *text) { return strtol(strrchr(text, '=') + 1, NULL, 0); }
"""
SCALE = """
#include <math.h>
#include <cmsis_os2.h>
float scale(float value);
float scale(float value) { return osThreadGetId() ? sqrtf(value * value * 4.0F) : 0.0F; }
"""
SOURCES = {"main.c": MAIN, "parse.c": PARSE, "scale.c": SCALE}
ONE_IMAGE = """
duet_add_image(app WORLD single SOURCES main.c parse.c scale.c {})
duet_add_run(NAME app FIRMWARE app)
"""
WITH_LIBRARIES = """
add_library(inner STATIC scale.c)
add_library(ours::inner ALIAS inner)
add_library(outer STATIC parse.c)
target_link_libraries(outer PRIVATE ours::inner m)
duet_add_image(app WORLD single SOURCES main.c {})
target_link_libraries(app outer)
duet_add_run(NAME app FIRMWARE app)
"""


class ProjectTest(SdkTest):
    def write(self, body, sources=SOURCES, languages="C ASM"):
        for name, text in sources.items():
            (self.scratch / name).write_text(text)
        (self.scratch / "CMakeLists.txt").write_text(
            f'cmake_minimum_required(VERSION 3.25)\nadd_subdirectory("{ROOT}" duet)\n'
            f"project(app {languages})\nset(CMAKE_EXPORT_COMPILE_COMMANDS ON)\n{body}"
        )

    def configuring(self, *options, generator="Ninja"):
        return ["cmake", "-G", generator, "-S", ".", "-B", "build", *options]

    def configure(self, *options, **generator):
        self.succeed(*self.configuring(*options, **generator))

    def building(self, target):
        return ["cmake", "--build", "build", "--parallel", "2", "--target", target]

    def run_app(self):
        output = self.succeed(*self.building("run-app"))
        self.assertIn("answer 42", output)
        return output

    def command_for(self, source):
        entries = json.loads((self.scratch / "build/compile_commands.json").read_text())
        return next(entry["command"] for entry in entries if entry["file"].endswith(source))

    def compiled(self, source, *flags):
        """Return what the build's command for a source prints, with other flags for its output."""
        command = re.sub(r" -o \S+ -c ", " ", self.command_for(source))
        return self.succeed("sh", "-c", f"{command} {' '.join(flags)}")


class Libraries(ProjectTest):
    def test_library_gets_the_registers_that_all_its_images_declare(self):
        self.write(WITH_LIBRARIES.format("REGISTERS fpu"))
        self.configure()
        self.run_app()
        # All that Duet generates is made again.
        for path in self.scratch.glob("build/duet/duet_*/*"):
            path.unlink()
        self.run_app()
        self.assertIn("mul.s", self.compiled("scale.c", "-S -o -"))

        with (self.scratch / "CMakeLists.txt").open("a") as file:
            file.write("duet_add_image(plain WORLD secure SOURCES main.c)\n"
                       "target_link_libraries(plain PRIVATE $<BUILD_INTERFACE:outer>)\n")
        self.configure()
        self.assertIn("__mulsf3", self.compiled("scale.c", "-S -o -"))

    def test_library_can_ask_cmake_what_the_c_library_has(self):
        self.write("""
            include(CheckSymbolExists)
            check_symbol_exists(lrintf math.h HAS_LRINTF)
            check_symbol_exists(epoll_wait math.h HAS_EPOLL)
            message(STATUS "found [${HAS_LRINTF}] [${HAS_EPOLL}]")
            add_library(alone STATIC parse.c)
        """)
        self.assertIn("found [1] []", self.succeed(*self.configuring()))
        self.succeed(*self.building("alone"))

    def test_library_that_does_not_suit_an_image_is_refused(self):
        for extra, cause in (
            ("duet_use_core(inner REGISTERS mac16)", "inner uses mac16, which the image app"),
            ("duet_use_core(inner ABI windowed)", "inner has the windowed ABI"),
            ("duet_add_image(guest WORLD normal ABI windowed SOURCES main.c)\n"
             "target_link_libraries(guest PRIVATE outer)", "both the call0 and the windowed ABI"),
            ("duet_add_image(bad WORLD secure ABI windowed SOURCES main.c)", "only a guest"),
            ("duet_add_image(bad WORLD single BOARD de212 REGISTERS fpu SOURCES main.c)",
             "which the core does not have"),
        ):
            with self.subTest(extra):
                self.write(WITH_LIBRARIES.format("") + extra)
                self.refuse(cause, *self.configuring())


class Flags(ProjectTest):
    def test_build_type_decides_and_the_default_is_o2(self):
        self.write(WITH_LIBRARIES.format(""))
        for options, level, duets in (
            ([], "-O2", "-O2"), (["-DCMAKE_C_FLAGS=-O1"], "-O1", "-O2"),
            (["-DCMAKE_C_FLAGS=", "-DCMAKE_BUILD_TYPE=Debug"], None, "-O2"),
            (["-DCMAKE_BUILD_TYPE=Release"], "-O3", "-O2"),
            (["-DCMAKE_BUILD_TYPE=MinSizeRel"], "-Os", "-Os"),
        ):
            with self.subTest(options):
                self.configure(*options)
                for source, wanted in (("main.c", level), ("parse.c", level), ("irq.c", duets)):
                    levels = [None, *re.findall(r" (-O\w)", self.command_for(f"/{source}"))]
                    self.assertEqual(levels[-1], wanted, source)

    def test_strict_warnings_protector_and_lto_work_together(self):
        smash = MAIN.replace("(void)argument;", """
            char small[8];
            for (volatile int i = 0; i < 12; i++) ((volatile char *)small)[i] = 1;
            if (!argument) return;""")
        self.write(
            "set(CMAKE_C_STANDARD 11)\nset(CMAKE_C_EXTENSIONS OFF)\n"
            "set(CMAKE_INTERPROCEDURAL_OPTIMIZATION ON)\n" + WITH_LIBRARIES.format("")
            + "duet_add_image(smash WORLD single SOURCES smash.c parse.c scale.c)\n"
            "target_compile_options(smash PRIVATE -w)\nduet_add_run(NAME smash FIRMWARE smash)",
            SOURCES | {"smash.c": smash},
        )
        self.configure("-DCMAKE_C_FLAGS=-Wall -Wextra -pedantic-errors -Wmissing-prototypes "
                       "-Wcast-qual -Wcast-align -Werror -fstack-protector-all")
        self.assertNotIn("warning", self.run_app())
        self.assertIn("-flto", self.command_for("/parse.c"))
        self.refuse("a buffer on the stack overflowed", *self.building("run-smash"))

    def test_duets_warnings_stay_with_duets_sources(self):
        sloppy = "static int unused;\nchar narrow(int wide, int ignored) { return wide; }\n"
        shutil.copytree(ROOT / "tests/sdk/board", self.scratch / "board")
        (self.scratch / "board/sloppy.c").write_text(sloppy)
        self.write(
            "duet_add_image(app WORLD secure BOARD board SOURCES main.c)\n"
            "duet_add_arm_image(arm BOARD mps2-an505 WORLD normal SOURCES arm.c)",
            SOURCES | {"arm.c": sloppy + "int main(void) { return 0; }\n"},
        )
        self.configure("-DCMAKE_C_FLAGS=-Wall")
        self.assertIn("-Wunused-variable", self.compiled("sloppy.c", "-S -o /dev/null"))
        self.assertNotIn("-Werror", self.command_for("/main.c"))
        self.succeed(*self.building("arm"))


class Outputs(ProjectTest):
    def test_missing_or_stale_output_is_made_again(self):
        script = "SECTIONS { .text 0x60000020 : { *(.text) } }"
        sources = {"guest.S": ".global _start\n_start: syscall\n", "guest.ld": script}
        self.write("""
            add_executable(guest guest.S)
            target_link_options(guest PRIVATE -nostdlib "-T${CMAKE_SOURCE_DIR}/guest.ld")
            duet_add_guest_image(guest)
            set_target_properties(guest PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}/o")
        """, sources)
        for generator in ("Ninja", "Unix Makefiles"):
            with self.subTest(generator):
                shutil.rmtree(self.scratch / "build", ignore_errors=True)
                self.configure(generator=generator)
                self.succeed(*self.building("guest"))
                image = self.scratch / "build/o/guest.img"
                contents = image.read_bytes()
                self.assertNotIn("Linking", self.succeed(*self.building("guest")))
                image.unlink()
                self.succeed(*self.building("guest"))
                self.assertEqual(image.read_bytes(), contents)

    def test_edited_core_isa_h_reaches_the_compiler(self):
        shutil.copytree(ROOT / "tests/sdk/board", self.scratch / "board")
        header = self.scratch / "board/core-isa.h"
        shutil.copy(ROOT / "boards/xtensa/xls-virt/core-isa.h", header)
        self.write("add_library(lib STATIC parse.c)\n"
                   "duet_use_core(lib BOARD board REGISTERS loops)")
        self.configure()
        self.succeed(*self.building("lib"))
        header.write_text(re.sub(r"(XCHAL_HAVE_LOOPS +)1", r"\g<1>0", header.read_text()))
        self.refuse("declares loops, which the core does not have", *self.building("lib"))


class Refusals(ProjectTest):
    def test_what_cannot_work_is_refused_with_the_cause(self):
        cases = {
            "throws.cpp": ("int main() { throw 1; }", "", "exception handling disabled"),
            "unwinds.cpp": ("int main() { throw 1; }", "-fexceptions", "has no C++ exceptions"),
            "streams.cpp": ("#include <iostream>", "", "has no C++ streams"),
            "dies.cpp": (
                "volatile int v; struct T { ~T() { v = 1; } int n; }; thread_local T t;"
                "int main() { return t.n; }", "", "cannot have a destructor",
            ),
            "lumped.c": (
                "_Thread_local volatile int v = 1; int main(void) { return v; }",
                "-fno-data-sections", "thread-local variable v must be compiled",
            ),
            "paged.c": (
                '__attribute__((section(".page"), aligned(8192))) volatile int v = 1;'
                "int main(void) { return v; }", "", "section .page would not have its contents",
            ),
            "at_run_time.cpp": (
                "#include <vector>\nint main() { return std::vector<int>(2).at(2); }", "",
                "C++ would throw out_of_range",
            ),
            "exhausts.cpp": (
                "char *volatile p; int main() { p = new char[1 << 28]; }", "",
                "C++ would throw bad_alloc",
            ),
            "crowded.c": (
                "#include <cmsis_os2.h>\n_Thread_local volatile char big[5000];"
                "void run(void *p) { big[0]++; }"
                "int main(void) { osKernelInitialize(); osThreadNew(run, 0, 0); }", "",
                "bytes is too small for the 5003 bytes of thread-local",
            ),
        }
        body = ""
        for source, (_, flags, _) in cases.items():
            name = source.partition(".")[0]
            body += (f"duet_add_image({name} WORLD single SOURCES {source})\n"
                     f'set_source_files_properties({source} PROPERTIES COMPILE_OPTIONS "{flags}")\n'
                     f"duet_add_run(NAME {name} FIRMWARE {name})\n")
        self.write(body, {source: case[0] for source, case in cases.items()}, "C CXX ASM")
        self.configure()
        for source, (_, _, cause) in cases.items():
            with self.subTest(source):
                self.refuse(cause, *self.building(f"run-{source.partition('.')[0]}"))


class OwnToolchains(ProjectTest):
    def test_toolchain_that_was_built_for_the_core(self):
        """It stands for crosstool-NG's or the Zephyr SDK's: all its options are always on."""
        home = gcc.provide().parent
        # Its libraries are remembered by its path, so it keeps one.
        folder = plugin.of_board("xls-virt").parent / "toolchain"
        folder.mkdir(exist_ok=True)
        for tool in ("gcc", "ar", "ranlib"):
            wrapper = folder / f"xtensa-own-elf-{tool}"
            wrapper.write_text(f'#!/bin/sh\n{plugin.VARIABLE}="{folder.parent}/core.so" '
                               f'exec "{home}/xtensa-lx106-elf-{tool}" "$@"\n')
            wrapper.chmod(0o755)
        (self.scratch / "own.cmake").write_text(
            "set(CMAKE_SYSTEM_NAME Generic)\nset(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)\n"
            f'set(CMAKE_C_COMPILER "{folder}/xtensa-own-elf-gcc")\n'
        )
        self.write(ONE_IMAGE.format("REGISTERS fpu mac16")
                   + "duet_add_image(bare WORLD single SOURCES main.c parse.c scale.c)")
        self.configure("--toolchain", "own.cmake")
        self.assertNotIn("-wrapper", self.command_for("/main.c"))
        self.run_app()
        self.refuse("needs fpu, which the build does not declare", *self.building("bare"))

    def test_hosts_compiler_for_the_lx106(self):
        self.write(ONE_IMAGE.format(""))
        self.configure(f"-DCMAKE_C_COMPILER={shutil.which(gcc.NAME)}")
        self.run_app()

    def test_compiler_for_another_processor_is_refused(self):
        self.write(ONE_IMAGE.format(""))
        self.refuse("was not built for the board's core",
                    *self.configuring("-DCMAKE_C_COMPILER=arm-none-eabi-gcc"))
