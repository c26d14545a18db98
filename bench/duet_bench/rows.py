# SPDX-License-Identifier: Apache-2.0
"""A benchmark's result, and the line in which it is reported."""

import re
import statistics
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from duet_tools.errors import ToolError

_LINE = re.compile(
    r"row (\S+) min=(\d+) median=(\d+) max=(\d+) runs=([1-9]\d*) unit=(\w+)"
    r"(?: from=(\w+) to=(\w+))?"
)


@dataclass(frozen=True)
class Row:
    """`marks` name the two ends of what was timed, as in bench/support/bench.h."""

    name: str
    min: int
    median: int
    max: int
    runs: int
    unit: str = "instructions"
    marks: tuple[str, str] | None = None

    @classmethod
    def of(cls, name: str, figures: Sequence[int], unit: str = "instructions") -> "Row":
        middle = statistics.median_high(figures)
        return cls(name, min(figures), middle, max(figures), len(figures), unit)

    @property
    def is_worst_case(self) -> bool:
        return "worst" in self.name.split(".")

    @property
    def value(self) -> int:
        """The figure that the row is judged by."""
        return self.max if self.is_worst_case else self.median

    def __str__(self) -> str:
        return (
            f"row {self.name} min={self.min} median={self.median} max={self.max} "
            f"runs={self.runs} unit={self.unit}"
        )


def parse(lines: Iterable[str]) -> list[Row]:
    """Return the rows among the lines. Raises ToolError for one that is malformed."""
    found = []
    for line in lines:
        if not line.startswith("row "):
            continue
        if not (match := _LINE.fullmatch(line)):
            raise ToolError(f"malformed row: {line}")
        least, middle, most, runs = map(int, match.group(2, 3, 4, 5))
        if not least <= middle <= most:
            raise ToolError(f"the figures are out of order: {line}")
        marks = (match[7], match[8]) if match[7] not in (None, "none") else None
        found.append(Row(match[1], least, middle, most, runs, match[6], marks))
    return found
