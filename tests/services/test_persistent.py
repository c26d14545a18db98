# SPDX-License-Identifier: Apache-2.0
"""Persistent keys outlast the board's power. persistent.c is the guest."""

from rig import BUILT, Rig, tool


class Persistence(Rig):
    def test_two_runs_on_one_flash(self):
        for test in "keys_are_stored", "keys_have_outlasted_the_reset":
            result = tool("duet-run", BUILT / "services_host.elf", "--timeout", 120,
                          "--guest", BUILT / "services_persistent.img", "--state", self.scratch)
            self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
            self.assertIn(f"ok   {test}", result.stdout)
