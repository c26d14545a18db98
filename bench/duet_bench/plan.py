# SPDX-License-Identifier: Apache-2.0
"""The benchmarks that bench/CMakeLists.txt has planned."""

import os
import re
import subprocess
from collections.abc import Sequence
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


@dataclass(frozen=True)
class _Size:
    name: str
    pattern: str
    objects: Sequence[str]

    def _sizes(self) -> list[tuple[int, str]]:
        # What comes before the object folder is the user's path, which must not match.
        paths = {"/" + path.rpartition(".dir/")[2]: path for path in self.objects}
        chosen = [name for name in paths if re.search(self.pattern, name)]
        if not chosen:
            raise ToolError(f"{self.name}: no object matches {self.pattern}")
        lines = _output(SIZE, *(paths[name] for name in chosen))[1:]
        return [
            (int(line.split()[0]), re.sub(r"^(/__|/\.)*/|\.obj$", "", name))
            for line, name in zip(lines, chosen)
        ]

    def measure(self) -> list[Row]:
        return [Row.of(self.name, [sum(size for size, _ in self._sizes())], "bytes")]

    def listing(self, name: str) -> list[str] | None:
        if name != self.name:
            return None
        return [f"{size:6}  {source}" for size, source in sorted(self._sizes(), reverse=True)]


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
