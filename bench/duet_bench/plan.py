# SPDX-License-Identifier: Apache-2.0
"""The benchmarks that bench/CMakeLists.txt has planned."""

import os
import re
import subprocess
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

from duet_tools.errors import ToolError

from . import rows
from .program import Program
from .rows import Row

SIZE = "xtensa-lx106-elf-size"

_ROOT = Path(__file__).resolve().parents[2]


class Benchmark(Protocol):
    def measure(self) -> list[Row]:
        """Raises ToolError."""

    def listing(self, name: str) -> list[str] | None:
        """Return what the row is made of, or None if it is not one of this benchmark's."""


def _output(*command: str) -> list[str]:
    result = subprocess.run(
        command, capture_output=True, text=True, check=False,
        env={**os.environ, "PYTHONPATH": f"{_ROOT / 'tools'}:{_ROOT / 'bench'}"},
    )
    if result.returncode != 0:
        raise ToolError(f"{' '.join(command[:2])} failed:\n{result.stderr.rstrip()}")
    return result.stdout.splitlines()


def _is_data(section: str) -> bool:
    return section.startswith(".rodata")


@dataclass(frozen=True)
class _Size:
    name: str
    pattern: str
    objects: Sequence[str]

    def _sizes(self) -> Iterator[tuple[int, int, str]]:
        """Yield each object's code with its literal pools, its other constants, and its source."""
        for path in self.objects:
            # What comes before the object folder is the user's path, which must not match.
            source = re.sub(r"^((__|\.)/)*|\.obj$", "", path.rpartition(".dir/")[2])
            if re.search(self.pattern, f"/{source}"):
                read_only = int(_output(SIZE, path)[1].split()[0])
                sections = (line.split() for line in _output(SIZE, "-A", path))
                constants = sum(int(each[1]) for each in sections if each and _is_data(each[0]))
                yield read_only - constants, constants, source

    def measure(self) -> list[Row]:
        if not (sizes := list(self._sizes())):
            raise ToolError(f"{self.name}: no object matches {self.pattern}")
        return [
            Row.of(self.name, [sum(code for code, _, _ in sizes)], "bytes"),
            Row.of(f"{self.name}.constants", [sum(each for _, each, _ in sizes)], "bytes"),
        ]

    def listing(self, name: str) -> list[str] | None:
        if name.removesuffix(".constants") != self.name:
            return None
        sizes = sorted(self._sizes(), reverse=True)
        return ["  code  constants", *("{:6}  {:9}  {}".format(*each) for each in sizes)]


@dataclass(frozen=True)
class _Command:
    arguments: Sequence[str]

    def measure(self) -> list[Row]:
        return rows.parse(_output(*self.arguments))

    def listing(self, name: str) -> list[str] | None:
        return _output(*self.arguments, "--list", name) or None


def read(path: Path) -> list[Benchmark]:
    benchmarks: list[Benchmark] = []
    for line in path.read_text().splitlines():
        match line.split("\t"):
            case ["program", board, *executables]:
                benchmarks.append(Program(board, [Path(each) for each in executables]))
            case ["size", name, pattern, *objects]:
                benchmarks.append(_Size(name, pattern, objects))
            case ["command", *arguments]:
                benchmarks.append(_Command(arguments))
            case _:
                raise ToolError(f"{path}: cannot make sense of '{line}'")
    return benchmarks
