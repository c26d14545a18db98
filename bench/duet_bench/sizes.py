# SPDX-License-Identifier: Apache-2.0
"""The size of compiled files: all that is stored, which is code, constants and initial data."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from duet_tools.errors import ToolError

from .command import output
from .rows import Row

# The host's binutils read the section table of any processor's ELF file.
_SIZE = "size"


class _Part(NamedTuple):
    stored: int
    constants: int
    data: int
    name: str


def _weigh(path: str, name: str) -> _Part:
    read_only, data = map(int, output(_SIZE, path)[1].split()[:2])
    sections = (line.split() for line in output(_SIZE, "-A", path) if line.startswith(".rodata"))
    return _Part(read_only + data, sum(int(size) for _, size, _ in sections), data, name)


@dataclass(frozen=True)
class Size:
    """The sum over those object files or linked images whose names match."""

    name: str
    pattern: str
    files: Sequence[str]

    def _parts(self) -> Iterator[_Part]:
        for path in self.files:
            # What comes before the object folder is the user's path, which must not match.
            source = re.sub(r"^((__|\.)/)*|\.obj$", "", path.rpartition(".dir/")[2])
            if re.search(self.pattern, f"/{source}"):
                yield _weigh(path, source)

    def measure(self) -> list[Row]:
        if not (parts := list(self._parts())):
            raise ToolError(f"{self.name}: no object matches {self.pattern}")
        return [Row.of(self.name, [sum(part.stored for part in parts)], "bytes")]

    def listing(self, name: str) -> list[str] | None:
        if name != self.name:
            return None
        return ["stored    code  constants    data"] + [
            f"{stored:6}  {stored - constants - data:6}  {constants:9}  {data:6}  {source}"
            for stored, constants, data, source in sorted(self._parts(), reverse=True)
        ]
