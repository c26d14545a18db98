# SPDX-License-Identifier: Apache-2.0
"""The compiler's call frame information: where each function keeps its caller's registers."""

import bisect
import re
from pathlib import Path
from typing import NamedTuple

from . import symbols

_FUNCTION = re.compile(r" FDE cie=\w+ pc=(\w+)\.\.(\w+)\n((?:.+\n)*)")
_BASE = re.compile(r"r(\d+)([+-]\d+)")


class Rule(NamedTuple):
    """The caller's stack pointer is a<base> + size. `saved` are offsets from that, by register."""

    base: int
    size: int
    saved: dict[int, int]


LEAF = Rule(1, 0, {})


class CallFrames:
    def __init__(self, path: Path) -> None:
        text = symbols.binutil("readelf", "--debug-dump=frames-interp", path)
        # The linker leaves the functions that it has discarded at address 0.
        self._functions = sorted(
            (int(start, 16), int(end, 16), table)
            for start, end, table in _FUNCTION.findall(text) if int(start, 16)
        )

    def rule_at(self, address: int) -> Rule | None:
        """Return None for code that has no information, such as assembly."""
        index = bisect.bisect_right(self._functions, address, key=lambda function: function[0]) - 1
        if index < 0 or address >= self._functions[index][1]:
            return None
        table = [line.split() for line in self._functions[index][2].splitlines()]
        rows = [row for row in table[1:] if int(row[0], 16) <= address]
        if not rows:
            return LEAF
        base = _BASE.fullmatch(rows[-1][1])
        saved = {
            0 if register == "ra" else int(register[1:]): int(place[1:])
            for register, place in zip(table[0][2:], rows[-1][2:]) if place.startswith("c")
        }
        return Rule(int(base[1]), int(base[2]), saved) if base else None
