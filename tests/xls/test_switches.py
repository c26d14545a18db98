# SPDX-License-Identifier: Apache-2.0
"""Each switch of the model changes its own rule and no other."""

import os
import unittest
from pathlib import Path
from unittest import mock

from duet_tools.errors import ToolError
from duet_tools.run import runner

READINGS = Path(os.environ["XLS_READINGS"])
LEAN = Path(os.environ["XLS_LEAN"])
os.environ["DUET_QEMU"] = runner.xls_emulator()

DEFAULTS = (
    "eps-nsm=on,rfi=eps,rfi-pnsm=restored,rfde=pnsm,wsr-nsm=ignored,fetch-cause=20,"
    "vectors=relocatable,nswrdis=all"
)
OTHERS = (
    "rfi=live", "eps-nsm=off,rfi=live", "rfde=stays", "wsr-nsm=obeyed", "vectors=fixed",
    "rfi-pnsm=set", "nswrdis=registers", "nswrdis=absent",
    *(f"fetch-cause={cause}" for cause in (2, 12, 14, 18)),
)


def parse(settings):
    return dict(setting.split("=") for setting in settings.split(","))


class Switches(unittest.TestCase):
    def check_readings(self, model, expected):
        outcome, lines = runner.capture(runner.Run(READINGS, model=["reports=off", *model]))
        found = ",".join(line.text for line in lines)
        self.assertEqual(outcome.exit_code, 0, found)
        self.assertEqual(parse(found), parse(DEFAULTS) | parse(expected))

    def test_defaults(self):
        self.check_readings([], DEFAULTS)

    def test_each_position(self):
        for settings in (DEFAULTS, *OTHERS):
            with self.subTest(settings):
                self.check_readings([settings], settings)

    def test_the_option_prevails_over_the_environment(self):
        with mock.patch.dict(os.environ, DUET_MODEL="rfi=live,vectors=fixed"):
            self.check_readings(["rfi=eps"], "vectors=fixed")

    def test_rfi_is_reported_only_where_there_are_two_bits_to_disagree(self):
        outcome, _ = runner.capture(runner.Run(READINGS, model=["rfi=live"]))
        self.assertIn("PS.PNSM is 1 but EPS3.NSM is 0", outcome.failure)
        outcome, _ = runner.capture(runner.Run(READINGS, model=["rfi=live,eps-nsm=off"]))
        self.assertEqual(outcome.exit_code, 0)

    def test_bad_settings_name_their_cause(self):
        for settings, message in {
            "eps-nsm=off": "eps-nsm=off needs rfi=live",
            "colour=red": "no switch 'colour'; choose from eps-nsm, rfi,",
            "rfi=both": "rfi has no value 'both'; choose from eps, live",
            "rfi=live,vectors": "vectors has no value ''",
            "rfi=live,,": "no switch ''",
            "vectors=relocatable": "needs VECBASE, which this core lacks",
        }.items():
            with self.subTest(settings):
                outcome, _ = runner.capture(runner.Run(LEAN, "xls-lean", model=[settings]))
                self.assertIsNone(outcome.exit_code)
                self.assertIn(message, outcome.failure)

    def test_a_stock_board_has_no_switches(self):
        with self.assertRaisesRegex(ToolError, "de212 has no Secure Mode"):
            runner.capture(runner.Run(READINGS, "de212", model=["rfi=live"]))
