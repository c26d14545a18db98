# SPDX-License-Identifier: Apache-2.0
"""The protections around reports, and the test that misses each."""

PREFIX = "debug."
TARGETS = {"debug.reports": ["tests/debug/all"]}

MUTANTS = {
    "src/runtime/wreck.c": [
        ("a guest's landmarks lead only into its RAM", "reports",
         "return is_ram(wreck, address) ?", "return wreck && address > 4096 ?"),
        ("a report leaves out the data on the stack", "reports",
         "if (is_code(wreck, word) ||", "if (word ||"),
    ],
    "src/monitor/postmortem.c": [
        ("no exception goes to code that the stack has overrun", "reports",
         "guest->a[1] < landmarks.code_end", "false"),
    ],
}
