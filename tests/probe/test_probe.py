# SPDX-License-Identifier: Apache-2.0
"""The probe finds each reading of the model, and each flaw."""

import os
import re
import unittest
from pathlib import Path

from duet_tools.run import runner

PROBE = Path(os.environ["PROBE"])
BOARD = os.environ["PROBE_BOARD"]
HAS_VECBASE = BOARD != "xls-lean"
os.environ["DUET_QEMU"] = runner.xls_emulator()

DEFAULTS = {
    "eps-nsm": "on", "rfi": "eps", "rfi-pnsm": "restored", "rfde": "pnsm", "wsr-nsm": "ignored",
    "fetch-cause": "20", "vectors": "relocatable" if HAS_VECBASE else "fixed", "nswrdis": "all",
}
READINGS = (
    "rfi=live", "eps-nsm=off,rfi=live", "rfi-pnsm=set", "rfde=stays", "wsr-nsm=obeyed",
    "fetch-cause=2", "fetch-cause=12", "fetch-cause=14", "fetch-cause=18", "vectors=fixed",
    "nswrdis=registers", "nswrdis=absent",
)
# The beginnings of the only rules that each flaw breaks, and the first failure.
FLAWS = {
    "no-secure-mode": (["rfe enters"], "with PNSM set, PS became"),
    "wsr-escapes": (["N-World cannot clear NSM"], "wsr clears it"),
    "rfi-escapes": (["N-World cannot clear NSM"], "rfi clears it"),
    "stale-pnsm": (
        ["exceptions enter", "so do the core", "so does the tick", "so does the guard"],
        "the bits are wrong on entry from S-World",
    ),
    "secure-fetch": (["so does its fetch"], "N-World reached 0x4000"),
    "mpu-unlocked": (["N-World cannot change a locked"], "a locked entry reads back as"),
    **({"vecbase-unlocked": (["N-World cannot move"], "it moved VECBASE")} if HAS_VECBASE else {}),
}


class Case(unittest.TestCase):
    def probe(self, exit_code, *model):
        outcome, lines = runner.capture(runner.Run(PROBE, BOARD, model=["reports=off", *model]))
        output = "\n".join(line.text for line in lines)
        self.assertEqual(outcome.exit_code, exit_code, output)
        return output

    def check_failures(self, output, rules):
        failed = re.findall(r"^rule: (.*) \.\.\. FAILS", output, re.MULTILINE)
        self.assertEqual(len(failed), len(rules), output)
        for found, beginning in zip(failed, rules):
            self.assertTrue(found.startswith(beginning), output)
        self.assertRegex(output, rf"\nverdict: DO NOT RELY .* hold, {len(rules)} fail, [^\n]*\Z")


class Probe(Case):
    def check_readings(self, *settings):
        output = self.probe(0, *settings)
        expected = DEFAULTS | dict(re.findall(r"([\w-]+)=(\w+)", ",".join(settings)))
        self.assertEqual(dict(re.findall(r"\(([\w-]+)=(\w+)\)", output)), expected)
        self.assertIn("can N-World clear PNSM ... no", output)
        self.assertRegex(output, r"\nverdict: this board behaves .* 0 fail, 0 not tried\)\Z")

    def test_the_default_model(self):
        self.check_readings()

    def test_each_reading(self):
        for settings in READINGS:
            with self.subTest(settings):
                self.check_readings(settings)

    def test_each_flaw(self):
        for flaw, (rules, failure) in FLAWS.items():
            with self.subTest(flaw):
                output = self.probe(1, f"flaw={flaw}")
                self.check_failures(output, rules)
                self.assertIn(f"FAILS: {failure}", output)

    def test_a_pnsm_that_n_world_clears_is_told(self):
        self.assertIn("can N-World clear PNSM ... yes", self.probe(0, "flaw=pnsm-clears"))


class MistakenBoard(Case):
    def test_each_mistake_is_found(self):
        output = self.probe(1)
        rules = ["so does the guard", "N-World's loads", "so do its stores", "window exceptions"]
        self.check_failures(output, rules)
        self.assertEqual(output.count("FAILS: N-World reached 0x61000000"), 2)


class AfterABootLoader(Case):
    def test_a_rule_that_cannot_be_tried_leaves_the_verdict_open(self):
        output = self.probe(2)
        self.assertIn("locked MPU entry ... not tried: the last entries are locked", output)
        self.assertRegex(output, r"verdict: incomplete .* 0 fail, 1 not tried")

    def test_a_trap_in_a_driver_ends_with_a_verdict(self):
        output = self.probe(1, "vectors=fixed")
        self.assertRegex(output, r"tick.* FAILS: the probe itself trapped.*\n.* cause 0,")
        self.check_failures(output, ["so does the tick"])
