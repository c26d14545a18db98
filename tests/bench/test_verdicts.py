# SPDX-License-Identifier: Apache-2.0
"""When make bench fails, and how it reads rows and traces."""

import tempfile
import unittest
from pathlib import Path

from duet_bench import execution, rows, targets
from duet_bench.rows import Row
from duet_bench.targets import Target
from duet_tools.errors import ToolError

BENCH = Path(__file__).resolve().parents[2] / "bench"
TARGETS = [
    Target("a", 10, 5, True, ""),
    Target("b", None, None, False, ""),
    Target("b - a", 20, None, False, ""),
    Target("x.worst / a", 3, None, True, ""),
]


def failures(**changes):
    figures = {"a": [8, 8, 99], "b": [20], "x.worst": [1, 1, 24], **changes}
    measured = {name: Row.of(name, each) for name, each in figures.items() if each}
    return list(targets.failures(TARGETS, {"a": 8, "b": 1}, measured))


class Verdicts(unittest.TestCase):
    def test_a_row_that_varies_is_not_held_to_what_it_reached(self):
        self.assertEqual(failures(), [])

    def test_an_exact_row_may_not_get_worse(self):
        self.assertEqual(failures(a=[9]), ["a is 9, worse than the 8 it had reached"])

    def test_limits_hold(self):
        self.assertIn("a is 11, over its limit of 10", failures(a=[11]))
        self.assertEqual(failures(b=[29]), ["b - a is 21, over its limit of 20"])

    def test_a_known_miss_may_neither_grow_nor_be_stale(self):
        def verdict(value):
            missed = [Target("a", 10, 5, True, "", is_known_miss=True)]
            return list(targets.failures(missed, {"a": 12}, {"a": Row.of("a", [value])}))

        self.assertEqual(verdict(12), [])
        self.assertEqual(verdict(13), ["a is 13, worse than the 12 it had reached"])
        self.assertEqual(verdict(10), ["a meets its limit, so its kind must no longer be missed"])

    def test_a_worst_case_is_judged_by_its_maximum(self):
        self.assertEqual(
            failures(**{"x.worst": [1, 1, 32]}), ["x.worst / a is 4, over its limit of 3"]
        )

    def test_missing_and_unknown_rows_fail(self):
        self.assertEqual(failures(b=[], c=[1]), ["b was not measured", "c is in no targets.tsv"])

    def test_a_malformed_row_is_an_error(self):
        for figures in ("min=2 median=1 max=3 runs=1", "min=0 median=0 max=0 runs=0", "min=1"):
            with self.assertRaises(ToolError):
                rows.parse([f"row a {figures} unit=instructions"])

    def test_every_exact_row_needs_a_reached_value(self):
        self.assertEqual(list(targets.unrecorded(TARGETS, {"a": 8})), [])
        (problem,) = targets.unrecorded(TARGETS, {})
        self.assertIn("a is not in reached.tsv", problem)

    def test_no_row_may_be_slower_than_in_the_release(self):
        measured = {name: Row.of(name, [9]) for name in ("same", "slower", "new")}
        self.assertEqual(
            list(targets.regressions({"same": 9, "slower": 8}, measured)),
            ["slower is 9, worse than the release's 8"],
        )

    def test_every_row_of_the_release_is_still_measured(self):
        wanted = {target.measure for target in targets.read_targets(BENCH)}
        self.assertLessEqual(set(targets.read_reached(BENCH / "released.tsv")), wanted)

    def test_an_instruction_that_the_emulator_repeats_counts_once(self):
        lines = [f"Trace 0: 0x7f00 [00000000/{pc:08x}/00028000/ff000201] " for pc in (1, 2, 2, 3)]
        lines.insert(2, "cpu_io_recompile: rewound execution of TB to 00000002")
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "log").write_text("\n".join(lines))
            addresses = execution.read(Path(folder, "log"))
        self.assertEqual(list(execution.stretches(addresses, {1}, {3})), [[2]])
