# SPDX-License-Identifier: Apache-2.0
"""The event trace, from the firmware to its JSON and SVG."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

from duet_tools.binary import elf_sections
from duet_tools.trace import events

IMAGES = Path(os.environ["IMAGES"])
TOOLS = Path(__file__).resolve().parents[2] / "tools"


def duet_trace(image, output, *arguments):
    return subprocess.run(
        [sys.executable, TOOLS / "duet-trace", IMAGES / image, output, *arguments],
        capture_output=True, text=True, check=False,
    )


def run(image, output):
    return duet_trace(
        image, output, "--run", sys.executable, TOOLS / "duet-run", IMAGES / image,
        "--guest", IMAGES / "trace_guest.img",
    )


class Trace(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.result = run("trace_on.elf", cls.folder / "on")
        events = json.loads((cls.folder / "on.json").read_text())["traceEvents"]
        cls.slices = [event for event in events if event["ph"] == "X"]
        cls.marks = [event["name"] for event in events if event["ph"] == "i"]

    def test_services_keep_their_arguments_and_results(self):
        self.assertEqual(self.result.returncode, 0, self.result)

    def test_the_preemption_appears_in_order(self):
        names = [each["name"] for each in self.slices]
        # The secure tick may fall anywhere, so this looks for a subsequence.
        rest = iter(names)
        for name in ("interrupt_in", "guest", "on_timer (line 9)", "urgent", "lender", "guest",
                     "interrupt_in", "urgent", "duet_yield", "idle", "guest", "digits"):
            self.assertIn(name, rest, names)

    def test_durations_are_real(self):
        woken = [each["dur"] for each in self.slices if each["name"] == "urgent"][1:]
        self.assertTrue(195 < sum(woken) < 215, woken)

    def test_one_lane_has_the_core_at_every_moment(self):
        for before, after in zip(self.slices, self.slices[1:]):
            self.assertAlmostEqual(before["ts"] + before["dur"], after["ts"], delta=0.002)

    def test_marks(self):
        self.assertIn("guest preempted", self.marks)
        self.assertEqual(
            [name for name in self.marks if name != "guest preempted"],
            ["woken <&>", "guard", "woken <&>"],
        )

    def test_the_guest_cannot_forge_events(self):
        self.assertIn("[N] @ 0 a 0", self.result.stdout)
        self.assertNotIn("[S] @", self.result.stdout)

    def test_the_picture_shows_the_chosen_stretch(self):
        result = duet_trace(
            "trace_on.elf", self.folder / "all", "--log", self.folder / "on.log",
            "--window", "0", "10",
        )
        self.assertEqual(result.returncode, 0, result)
        texts = set(ElementTree.parse(self.folder / "all.svg").getroot().itertext())
        self.assertLessEqual({"guest", "urgent", "guard", "woken <&>", "guest preempted"}, texts)

    def test_bad_input_is_named(self):
        log = ("--log", self.folder / "on.log")
        for arguments, message in (
            ((*log, "--window", "900", "901"), "the trace ends at"),
            ((*log, "--window", "2", "1"), "a later end"),
            (("--log", self.folder / "absent"), "No such file"),
            ((), "either --log or --run"),
        ):
            result = duet_trace("trace_on.elf", self.folder / "bad", *arguments)
            self.assertEqual(result.returncode, 1)
            self.assertIn(message, result.stderr)

    def test_it_is_absent_when_off(self):
        def parts(image):
            symbols = elf_sections.read_image(IMAGES / image).symbols
            return [symbol.name for symbol in symbols if "duet_trace" in symbol.name]

        self.assertTrue(parts("trace_on.elf"))
        self.assertEqual(parts("trace_off.elf"), [])
        self.assertIn("no events", run("trace_off.elf", self.folder / "off").stderr)

    def test_a_loss_leaves_a_gap_and_time_wraps(self):
        reader = events.Reader(IMAGES / "trace_on.elf")
        for line in ("@@ f4240 0 40", "@ fffffffe 4 0", "@ 3 5 0",
                     "@@ f4240 7 40", "@ 10 1 0", "@ 20 1008 400"):
            self.assertIsNone(reader.feed(line))
        self.assertEqual(reader.timeline.lost, 7)
        self.assertEqual(
            reader.timeline.slices,
            [events.Slice(events.GUEST, 0, 5), events.Slice(events.ASLEEP, 18, 34)],
        )
        self.assertEqual(reader.timeline.marks[0].detail, "16 bytes to 0x400")
