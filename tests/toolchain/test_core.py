# SPDX-License-Identifier: Apache-2.0
"""duet-core says of a core what a build would."""

import re
import shutil
import sys

from duet_tools.core import headers
from duet_tools.toolchain import gcc, sources
from sdk_support import ROOT, SdkTest

BOARDS = ROOT / "boards/xtensa"
XLS = (BOARDS / "xls-virt/core-isa.h").read_text()
NO_LOW_SOFTWARE = {"INTTYPE_MASK_SOFTWARE": "0x800", "TIMER0_INTERRUPT": "10"}


class CoreTest(SdkTest):
    def report(self, *arguments, status=0):
        result = self.attempt(sys.executable, "-B", ROOT / "tools/duet-core", *arguments)
        self.assertEqual(result.returncode, status, result.stdout)
        return result.stdout

    def assert_says(self, header, *phrases):
        report = " ".join(self.report(header).split())
        for phrase in phrases:
            self.assertIn(phrase, report)
        return report

    def xls_with(self, **changes):
        added = "".join(
            f"#undef XCHAL_{name}\n" + (f"#define XCHAL_{name} {value}\n" if value else "")
            for name, value in changes.items()
        )
        (self.scratch / "core-isa.h").write_text(XLS + added)
        return self.scratch / "core-isa.h"


class Verdicts(CoreTest):
    def refusals_of_build(self, world, source):
        """Those of the cross compiler, in a source that every such build has."""
        folders = (self.scratch, BOARDS / "xls-virt", ROOT / "include", ROOT / "src",
                   ROOT / "src/arch/xtensa")
        result = self.attempt(
            gcc.provide(), "-M", "-MG", "-w", f"-DDUET_WORLD_{world}",
            *(f"-I{folder}" for folder in folders), ROOT / source,
        )
        return re.findall(r'error: #error "(.*)"', result.stdout)

    def test_each_refusal_is_the_builds(self):
        every = ("SINGLE", "src/arch/xtensa/checks.c", "any", 1)
        secure = ("SECURE", "src/monitor/start.c", "S-World", 0)
        for (world, source, build, status), changes, cause in (
            (every, {"HAVE_BE": "1"}, "little-endian"),
            (every, {"HAVE_XEA2": "0"}, "exception architecture 2"),
            (every, {"HAVE_NSA": "0", "NUM_INTERRUPTS": "37"}, "NSA.*\n.*at most 32"),
            (every, {"HAVE_ADDX": "0"}, "ADDX"),
            (every, {"USER_VECOFS": "0x3b8"}, "user vector"),
            (secure, {"HAVE_SECURE": None}, "Secure Mode"),
            (secure, {"HAVE_MPU": "0", "HAVE_NMI": "0"}, "MPU.*\n.*NMI"),
            (secure, {"MPU_LOCK": "0"}, "locked"),
            (secure, {"EXCM_LEVEL": "1"}, "EXCM level"),
            (secure, {"NUM_TIMERS": "0"}, "core timer"),
        ):
            with self.subTest(changes):
                report = self.report(self.xls_with(**changes), status=status)
                said = re.findall(rf"^  {build} +no: (.*)$", report, re.MULTILINE)
                self.assertEqual(said, self.refusals_of_build(world, source))
                self.assertRegex("\n".join(said), cause)
                self.assertNotRegex(report, "guest +yes")

    def test_xls_cores(self):
        worlds = "single-OS yes S-World yes guest yes"
        self.assert_says(
            BOARDS / "xls-virt", worlds, "the guest's tick is CCOMPARE0 Vectors relocatable",
            "Caches none", "standard REGISTERS: loops mac16 booleans scompare1 threadptr fpu",
            "3 mid: S-World's, or a single OS's (level-triggered 9, 27, 30; edge 21; software 11)",
        )
        self.assert_says(
            BOARDS / "xls-dsp/core-isa.h", worlds, "3 high", "4 debug 5 the NMI",
            "CCOMPARE1, line 10 on level 3, is too high", "relays to software line 31",
            "slot has 32 bytes", "write-back", "the MPU caches", "bytes of state",
            "REGISTERS coprocessors", "64 address registers",
        )
        self.assert_says(
            BOARDS / "xls-lean", worlds, "4 mid", "Vectors fixed", "Coprocessors none",
            "constants are copied to RAM", "in software: 32-bit multiplication, division",
        )

    def test_guest_without_a_timer(self):
        self.assert_says(self.xls_with(**NO_LOW_SOFTWARE), "the guest needs a timer of the board's")

    def test_floating_point_of_a_dsp_package_is_no_fpu(self):
        report = self.assert_says(
            self.xls_with(HAVE_HIFI4="1", HAVE_HIFI4_VFPU="1"), "float is done in software",
            "put beside core-isa.h: tie.h, tie-asm.h, xtensa-modules.c", "WARNING",
        )
        self.assertNotIn("threadptr fpu", report)

    def test_headers_as_cadence_writes_them(self):
        particulars = {
            "dc232b": "the MMU fixes which addresses are cached", "de212": "zones of 512 MiB",
            "dsp3400": "CCOMPARE0, line 0 on level 4, can be", "lx106": "slot has 16 bytes",
        }
        for core, phrase in particulars.items():
            with self.subTest(core):
                self.assert_says(
                    sources.stock_core(core), "single-OS yes",
                    "S-World no: S-World needs a core with LX Secure Mode", "guest no", phrase,
                )

    def test_manual_shows_what_it_prints(self):
        page = (ROOT / "docs/cores.md").read_text()
        header, shown = re.search(r"\$ tools/duet-core (\S+)\n(.*?)```", page, re.DOTALL).groups()
        report = self.report(ROOT / header)
        for piece in shown.split("...\n"):
            self.assertIn(piece, report)

    def test_abridged_headers_agree_with_cadences(self):
        for core in ("de212", "sample_controller"):
            with headers.read(BOARDS / core, []) as ours:
                with headers.read(sources.stock_core(core), []) as whole:
                    names = ours.matching(r"XCHAL_\w+")
                    self.assertGreater(len(names), 40)
                    self.assertEqual({name: ours.number(name) for name in names},
                                     {name: whole.option(name) for name in names})


class Input(CoreTest):
    def test_spelling_of_the_file_does_not_matter(self):
        expected = self.report(self.xls_with()).partition("\n")[2]
        (self.scratch / "parts").mkdir()
        (self.scratch / "parts/whole.h").write_text(XLS)
        for name, content in {
            "from windows.h": XLS.replace("\n", "\r\n").encode("utf-8-sig"),
            'latin "1".txt': f"/* \xa9 */\n{XLS}".encode("latin-1"),
            "sums.h": XLS.replace("XCHAL_NUM_TIMERS       3", "XCHAL_NUM_TIMERS (1 + 2U)").encode(),
            "wrapper.h": b"#include <whole.h>\n",
        }.items():
            with self.subTest(name):
                (self.scratch / name).write_bytes(content)
                self.assertEqual(self.report(name, "-I", "parts"), f"{name}\n{expected}")

    def test_bad_input_is_named(self):
        for content, cause in (
            (None, "bad.h: No such file"), (b"", "does not describe a core"),
            (b"\x7fELF\0", "is not text"), (XLS.encode("utf-16"), "is UTF-16"),
            (XLS[:2000].rpartition("\n")[0].encode(), r"bad.h:3: error: unterminated #ifndef"),
            (b"#include <other.h>\n", "other.h: No such file.*-I"),
        ):
            with self.subTest(cause):
                if content is not None:
                    (self.scratch / "bad.h").write_bytes(content)
                self.assertRegex(self.report("bad.h", status=2), f"^duet-core: .*{cause}.*\n$")
        self.assertIn("-I nowhere: no such folder", self.report("bad.h", "-Inowhere", status=2))

    def test_macro_that_is_missing_or_no_number_is_named(self):
        for changes, cause in (
            ({"HAVE_LOOPS": "maybe"}, "mine.h: XCHAL_HAVE_LOOPS is 'maybe', which is not a number"),
            ({"NUM_TIMERS": "THREE"}, "mine.h: XCHAL_NUM_TIMERS is 'THREE', which is not a number"),
            ({"EXCM_LEVEL": None}, "mine.h does not define XCHAL_EXCM_LEVEL"),
        ):
            with self.subTest(changes):
                shutil.move(self.xls_with(**changes), self.scratch / "mine.h")
                self.assertIn(cause, self.report("mine.h", status=2))
