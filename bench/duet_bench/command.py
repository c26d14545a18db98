# SPDX-License-Identifier: Apache-2.0
"""Benchmarks that are host commands."""

import os
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from duet_tools.errors import ToolError

from . import rows
from .rows import Row

_ROOT = Path(__file__).resolve().parents[2]


def output(*command: str) -> list[str]:
    """Return the lines that a command prints. Raises ToolError if it fails."""
    result = subprocess.run(
        command, capture_output=True, text=True, check=False,
        env={**os.environ, "PYTHONPATH": f"{_ROOT / 'tools'}:{_ROOT / 'bench'}"},
    )
    if result.returncode != 0:
        raise ToolError(f"{' '.join(command[:2])} failed:\n{result.stderr.rstrip()}")
    return result.stdout.splitlines()


@dataclass(frozen=True)
class Command:
    arguments: Sequence[str]

    def measure(self) -> list[Row]:
        return rows.parse(output(*self.arguments))

    def listing(self, name: str) -> list[str] | None:
        return output(*self.arguments, "--list", name) or None
