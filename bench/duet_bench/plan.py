# SPDX-License-Identifier: Apache-2.0
"""The benchmarks that bench/CMakeLists.txt has planned."""

from pathlib import Path
from typing import Protocol

from duet_tools.errors import ToolError

from .command import Command
from .program import Program
from .rows import Row
from .sizes import Size


class Benchmark(Protocol):
    def measure(self) -> list[Row]:
        """Raises ToolError."""

    def listing(self, name: str) -> list[str] | None:
        """Return what the row is made of, or None if it is not one of this benchmark's."""


def read(path: Path) -> dict[str, list[Benchmark]]:
    """Return the benchmarks of each folder."""
    folders: dict[str, list[Benchmark]] = {}
    for line in path.read_text().splitlines():
        folder, *fields = line.split("\t")
        benchmarks = folders.setdefault(folder, [])
        match fields:
            case ["program", board, *executables]:
                benchmarks.append(Program(board, [Path(each) for each in executables]))
            case ["size", name, pattern, *files]:
                benchmarks.append(Size(name, pattern, files))
            case ["command", *arguments]:
                benchmarks.append(Command(arguments))
            case _:
                raise ToolError(f"{path}: cannot make sense of '{line}'")
    return folders
