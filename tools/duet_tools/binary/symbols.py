# SPDX-License-Identifier: Apache-2.0
"""Turns the program counters in console text into file and line."""

import functools
import os
import re
import subprocess
from collections.abc import Sequence
from pathlib import Path

from .elf import Executable

ADDR2LINE = "xtensa-lx106-elf-addr2line"

_PC = re.compile(r"\bpc=(0x[0-9a-fA-F]{8})\b")
_LOCATION = re.compile(r"(?!\?\?)(.+):([1-9]\d*)")


def annotate(text: str, executables: Sequence[Executable]) -> str:
    """Append ` (file:line)` to the text for each `pc=0x........` that an executable holds."""
    for match in _PC.finditer(text):
        address = int(match[1], 16)
        holder = next((each for each in executables if each.has_code_at(address)), None)
        if holder and (location := _locate(holder, address)):
            text += f" ({location})"
    return text


@functools.lru_cache(maxsize=1024)
def _locate(executable: Executable, address: int) -> str | None:
    try:
        answer = subprocess.run(
            [ADDR2LINE, "-e", executable.path, hex(address)], capture_output=True, check=False
        )
    except FileNotFoundError:
        return f"no source line: {ADDR2LINE} is not installed"
    match = _LOCATION.match(answer.stdout.decode(errors="replace"))
    if not match:
        return None
    source = Path(os.path.normpath(match[1]))
    if source.is_relative_to(Path.cwd()):
        source = source.relative_to(Path.cwd())
    return f"{source}:{match[2]}"
