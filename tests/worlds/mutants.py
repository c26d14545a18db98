# SPDX-License-Identifier: Apache-2.0
"""What the budget policy charges to the guest."""

MUTANTS = {
    "src/schedule/budget.c": [
        ("charge a thread that serves the guest", "worlds.mixture", "lent ? 0 : charged", "0"),
        ("charge on_end", "worlds.mixture", "if (visit->ended)", "if (false)"),
        ("charge a yield", "worlds.mixture", " + (visit->yielded ? YIELD : 0)"),
    ],
}
