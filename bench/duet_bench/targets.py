# SPDX-License-Identifier: Apache-2.0
"""What the rows are held to: bench/targets.tsv, reached.tsv and released.tsv."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from duet_tools.errors import ToolError

from .rows import Row

_KINDS = ("exact", "varies", "missed")
_REACHED_HEADER = "# Written by bench/duet-bench --update. A row fails above its value here.\n"


@dataclass(frozen=True)
class Target:
    """`measure` is a row's name, or two joined by " - " or " / "."""

    measure: str
    limit: float | None
    goal: float | None
    exact: bool
    description: str
    is_known_miss: bool = False

    def is_over(self, value: float | None) -> bool:
        return value is not None and self.limit is not None and value > self.limit

    @property
    def names(self) -> list[str]:
        return self.measure.split()[::2]

    def value(self, rows: Mapping[str, Row]) -> float | None:
        return evaluate(self.measure, rows)


def evaluate(measure: str, rows: Mapping[str, Row]) -> float | None:
    """Return None if a row is missing."""
    names = measure.split()[::2]
    if any(name not in rows for name in names):
        return None
    values = [rows[name].value for name in names]
    if len(values) == 1:
        return values[0]
    return values[0] - values[1] if " - " in measure else values[0] / values[1]


@dataclass(frozen=True)
class Peer:
    """Another implementation's figure for a measure. `how` is "run" or "published"."""

    measure: str
    name: str
    value: float
    how: str


def read_table(path: Path, columns: int) -> Iterator[list[str]]:
    """Yield the fields of each line that is neither empty nor a comment."""
    for number, line in enumerate(path.read_text().splitlines(), 1):
        if line and not line.startswith("#"):
            fields = line.split("\t")
            if len(fields) != columns:
                raise ToolError(f"{path}:{number}: {columns} tab-separated fields are needed")
            yield fields


def _number(path: Path, text: str) -> float:
    try:
        return float(text)
    except ValueError as error:
        raise ToolError(f"{path}: '{text}' is not a number") from error


def read_targets(folder: Path) -> list[Target]:
    """Read the folder's targets.tsv, and then that of each folder within."""
    targets = []
    for path in [folder / "targets.tsv", *sorted(folder.glob("*/targets.tsv"))]:
        for measure, limit, goal, kind, description in read_table(path, 5):
            if kind not in _KINDS or measure.split()[1::2] not in ([], ["-"], ["/"]):
                raise ToolError(f"{path}: cannot make sense of the line for '{measure}'")
            bounds = [None if text == "-" else _number(path, text) for text in (limit, goal)]
            targets.append(Target(
                measure, bounds[0], bounds[1], kind != "varies", description, kind == "missed"
            ))
    return targets


def read_peers(path: Path) -> list[Peer]:
    return [
        Peer(measure, name, _number(path, value), how)
        for measure, name, value, how in read_table(path, 4)
    ]


def read_reached(path: Path) -> dict[str, float]:
    return {name: _number(path, value) for name, value in read_table(path, 2)}


def write_reached(path: Path, targets: Sequence[Target], rows: Mapping[str, Row]) -> None:
    names = [each.measure for each in targets if each.exact and each.measure in rows]
    path.write_text(_REACHED_HEADER + "".join(f"{name}\t{rows[name].value}\n" for name in names))


def show(value: float | None) -> str:
    if value is None:
        return "-"
    return f"{value:,.0f}" if value == int(value) else f"{value:.2f}"


def failures(
    targets: Sequence[Target], reached: Mapping[str, float], rows: Mapping[str, Row]
) -> Iterator[str]:
    """Yield a sentence for everything that is missing, unknown, over its limit or worse."""
    wanted = dict.fromkeys(name for target in targets for name in target.names)
    yield from (f"{name} was not measured" for name in wanted if name not in rows)
    yield from (f"{name} is in no targets.tsv" for name in rows if name not in wanted)
    for target in targets:
        if (value := target.value(rows)) is None:
            continue
        if target.is_known_miss and not target.is_over(value):
            yield f"{target.measure} meets its limit, so its kind must no longer be missed"
        elif target.is_over(value) and not target.is_known_miss:
            yield f"{target.measure} is {show(value)}, over its limit of {show(target.limit)}"
        if target.exact and value > reached.get(target.measure, value):
            before = show(reached[target.measure])
            yield f"{target.measure} is {show(value)}, worse than the {before} it had reached"


def unrecorded(targets: Sequence[Target], reached: Mapping[str, float]) -> Iterator[str]:
    """Yield a sentence for each exact row that nothing keeps from getting worse."""
    for target in targets:
        if target.exact and len(target.names) == 1 and target.measure not in reached:
            yield f"{target.measure} is not in reached.tsv; bench/duet-bench --update adds it"


def regressions(released: Mapping[str, float], rows: Mapping[str, Row]) -> Iterator[str]:
    """Yield a sentence for each of the rows that is slower than it was in the release."""
    for name, row in rows.items():
        if row.value > released.get(name, row.value):
            yield f"{name} is {show(row.value)}, worse than the release's {show(released[name])}"
