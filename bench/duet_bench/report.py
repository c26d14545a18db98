# SPDX-License-Identifier: Apache-2.0
"""The results as a table for the terminal, and as JSON."""

import json
from collections.abc import Iterator, Mapping, Sequence

from .rows import Row
from .targets import Target, show


def as_json(rows: Mapping[str, Row]) -> str:
    fields = ("min", "median", "max", "runs", "unit")
    table = {name: {field: getattr(row, field) for field in fields} for name, row in rows.items()}
    return json.dumps({"rows": table}, indent=2) + "\n"


def _standing(target: Target, value: float | None) -> str:
    if value is None:
        return "MISSING"
    if target.is_over(value):
        return "OVER"
    return "goal met" if target.goal is not None and value <= target.goal else ""


def as_text(targets: Sequence[Target], rows: Mapping[str, Row]) -> Iterator[str]:
    table = [["", "value", "limit", "goal", "min", "max", "runs", ""]]
    for target in targets:
        value = target.value(rows)
        row = rows.get(target.measure)
        spread = [show(each) for each in (row.min, row.max, row.runs)] if row else [""] * 3
        unit = row.unit if row and row.unit != "instructions" else ""
        table.append([
            target.measure, show(value), show(target.limit), show(target.goal), *spread,
            f"{unit} {_standing(target, value)}".strip(),
        ])
    widths = [max(map(len, column)) for column in zip(*table)]
    for name, *figures, remark in table:
        cells = (cell.rjust(width) for cell, width in zip(figures, widths[1:]))
        yield "  ".join([name.ljust(widths[0]), *cells, remark]).rstrip()
    yield "Instructions unless marked. A value is the median, or for a worst case the maximum."
