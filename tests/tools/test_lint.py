# SPDX-License-Identifier: Apache-2.0
"""Each lint step finds the fault it is there for."""

import contextlib
import io
import json
import os
import shlex
from unittest import mock

from duet_tools.lint import steps
from duet_tools.project import Project
from duet_tools.setup import clang_tools
from support import ScratchTest

CLEAN_HEADER = "#define TWICE(x) ((x) * 2)\n"
FAULTY_HEADER = "#define TWICE(x) x * 2\n"
XTENSA_SOURCE = """#include <string.h>
#include "twice.h"
_Static_assert(sizeof(void *) == POINTER_SIZE && __XTENSA_CALL0_ABI__, "as built");
"""


class LintTest(ScratchTest):
    def setUp(self):
        super().setUp()
        self.copy_from_project(".clang-format", ".clang-tidy", ".flake8", ".mypy.ini")
        self.project = Project(self.scratch, self.scratch / "out")

    def passes(self, step):
        with contextlib.redirect_stdout(io.StringIO()) as self.output:
            return steps.steps(self.project, built=True)[step]()

    def compiles(self, source, command, database="out"):
        entry = {"directory": str(self.scratch / database), "file": str(source),
                 "command": shlex.join([*command, "-o", "x.o", "-c", str(source)])}
        self.write(f"{database}/compile_commands.json", json.dumps([entry, entry]))

    def xtensa_unit(self):
        self.write("include/twice.h", CLEAN_HEADER)
        self.write("libc/string.h", "unsigned strlen(const char *text);\n")
        self.compiles(self.write("src/a.c", XTENSA_SOURCE), [
            "/usr/bin/xtensa-lx106-elf-gcc", "-wrapper", "env,XTENSA_GNU_CONFIG=core.so",
            "-mlongcalls", "-isystem", str(self.scratch / "libc"),
            "-DPOINTER_SIZE=4", "-I", str(self.scratch / "include"),
        ])

    def test_the_traced_build_is_not_read(self):
        self.compiles(self.write("a.c", "nonsense"), ["cc"], database="out/trace")
        self.assertFalse(self.passes("clang-tidy"))
        self.assertIn("no build compiles this file", self.output.getvalue())

    def test_each_tool_finds_its_fault(self):
        self.write("c.h", '#include "a/b.h"\n')
        for step, name, good, bad in (
            ("clang-format", "emulator/a.h", "int a;\n", "int  a;\n"),
            ("structure", "a/b.h", "", '#include "../c.h"\n'),
            ("flake8", "tests/a.py", "A = 1\n", "import os\n"),
            ("mypy", "tools/b", "#!/usr/bin/env python3\n", "#!/usr/bin/env python3\ndef f(): 0\n"),
            ("shellcheck", ".ci/run", '#!/bin/bash\nls "$1"\n', "#!/bin/bash\nls $1\n"),
        ):
            with self.subTest(step):
                self.write(name, good)
                self.assertTrue(self.passes(step))
                self.write(name, bad)
                self.assertFalse(self.passes(step))

    def test_docs_show_only_code_that_is_in_the_tree(self):
        self.write("a.c", "int a;\nint b;\n    int c;\n")
        quoted = "<!-- from: a.c -->\n```c\n{}```\n".format
        for page, good in (
            (quoted("int a;\n...\nint c;\n") + "[a](a.c#top) [b](https://example.org/b)", True),
            (quoted("int a;\nint c;\n"), False),
            (quoted("int b;\n...\nint a;\n"), False),
            (quoted("nt a;\n"), False),
            ("```c\nint a;\n```\n", False),
            ("[gone](b.md)\n", False),
        ):
            with self.subTest(page):
                self.write("page.md", page)
                self.assertEqual(self.passes("docs"), good)

    def test_docs_name_only_files_that_the_reader_can_find(self):
        for name in ("src/m/a.c", "include/duet/a.h", "examples/one/main.c", ".ci/run"):
            self.write(name, "")
        for page, finding in (
            ("`src/m/a.c`, `src/m/`, `src/*/a.c`, `examples/NAME/main.c`, `m/a.c`, `a.c:12`", ""),
            ("`<duet/a.h>`, `<psa/crypto.h>`, `build/x.c`, `~/src/mine`, `r/w`, src/b.c", ""),
            ("`src/m/b.c`", "page.md:1: names src/m/b.c, which does not exist"),
            ("Text.\n\n| `cp -r src/n/ here` |", "page.md:3: names src/n/, which does not"),
            ("```sh\nls\n\nsrc/run --help\n```", "names src/run, which does not"),
            ("`<duet/b.h>`", "names <duet/b.h>, which does not"),
            ("`b.c`", "names b.c, which does not"),
            ("<!-- elsewhere: x.h b.c -->\n\n`b.c`", ""),
            ("A checkout.\n\nRun `.ci/run`.", "names .ci/run, which is not in the installed SDK"),
            ("In a checkout,\nrun `.ci/run`.", ""),
        ):
            with self.subTest(page):
                self.write("page.md", f"{page}\n")
                self.assertEqual(self.passes("docs"), not finding, self.output.getvalue())
                self.assertIn(finding, self.output.getvalue())

    def test_format_rewrites_sources_but_not_builds(self):
        files = [self.write(f"{where}/a.c", "int  a;\n") for where in ("src", "out", "other")]
        self.write("other/CMakeCache.txt", "")
        self.assertTrue(steps.reformat(self.project))
        self.assertEqual([file.read_text() for file in files], ["int a;\n", *["int  a;\n"] * 2])

    def test_tidy_runs_again_only_when_an_input_changes(self):
        self.xtensa_unit()
        log = self.write("log", "")
        real = shlex.join(clang_tools.command("clang-tidy"))
        self.script("bin/clang-tidy-14",
                    f'[ "$1" = --version ] || echo >>"{log}"; exec {real} "$@"')
        path = f"{self.scratch / 'bin'}:{os.environ['PATH']}"
        self.enterContext(mock.patch.dict(os.environ, PATH=path))

        def outcome():
            return self.passes("clang-tidy"), len(log.read_text())

        self.assertEqual(outcome(), (True, 1), self.output.getvalue())
        self.write("include/twice.h", CLEAN_HEADER)
        self.assertEqual(outcome(), (True, 1))
        self.write("src/.clang-tidy", "InheritParentConfig: true\n")
        self.assertEqual(outcome(), (True, 2))
        self.write("include/twice.h", FAULTY_HEADER)
        self.assertEqual(outcome(), (False, 3))
        self.assertEqual(outcome(), (False, 4))
        self.assertIn("bugprone-macro-parentheses", self.output.getvalue())

    def test_tidy_sees_a_change_in_a_forced_include(self):
        header = self.write("forced.h", CLEAN_HEADER)
        self.compiles(self.write("a.c", "int a;\n"), ["cc", "-include", str(header)])
        self.assertTrue(self.passes("clang-tidy"))
        header.write_text(FAULTY_HEADER)
        self.assertFalse(self.passes("clang-tidy"))

    def test_tidy_uses_the_target_of_a_nested_build(self):
        source = self.write("arm.c", "#ifndef __ARM_ARCH_8M_MAIN__\n#error\n#endif\n")
        self.compiles(source, ["arm-none-eabi-gcc", "-mcpu=cortex-m33"], database="out/arm")
        self.assertTrue(self.passes("clang-tidy"), self.output.getvalue())

    def test_tidy_reports_a_file_that_nothing_compiles(self):
        self.write("emulator/board.c", "")
        self.write("linux/driver/module.c", "")
        self.assertTrue(self.passes("clang-tidy"))
        self.write("tests/forgotten.c", "")
        self.assertFalse(self.passes("clang-tidy"))
        self.assertIn("tests/forgotten.c", self.output.getvalue())
