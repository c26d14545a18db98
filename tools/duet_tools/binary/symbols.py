# SPDX-License-Identifier: Apache-2.0
"""Turns addresses into functions, files and lines."""

import functools
import os
import re
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ..errors import ToolError
from .elf import Executable

_PC = re.compile(r"\bpc=(0x[0-9a-fA-F]{8})\b")
_LOCATION = re.compile(r"(?!\?\?)(.+):([1-9]\d*)")


class Place(NamedTuple):
    """Either part is "" if it is not known."""

    function: str
    location: str


def binutil(name: str, *arguments: str | Path) -> str:
    """Return the output of one of the binary utilities. Raises ToolError if it is not there."""
    program = f"xtensa-lx106-elf-{name}"
    try:
        answer = subprocess.run(
            [program, *arguments], stdin=subprocess.DEVNULL, capture_output=True, check=False,
            env=os.environ | {"LC_ALL": "C"},
        )
    except FileNotFoundError as error:
        raise ToolError(f"{program} is not installed") from error
    return answer.stdout.decode(errors="replace")


def annotate(text: str, executables: Sequence[Executable]) -> str:
    """Append ` (file:line)` to the text for each `pc=0x........` that an executable holds."""
    for match in _PC.finditer(text):
        address = int(match[1], 16)
        holder = next((each for each in executables if each.has_code_at(address)), None)
        try:
            if holder and (location := places(holder.path, address)[0].location):
                text += f" ({location})"
        except ToolError as error:
            text += f" (no source line: {error})"
    return text


@functools.lru_cache(maxsize=1024)
def places(path: Path, address: int) -> list[Place]:
    """Return the place of the address, and then each call that inlined it. Raises ToolError."""
    lines = binutil("addr2line", "-fiCe", path, hex(address)).splitlines()
    found = [
        Place("" if function == "??" else function, _shorten(location))
        for function, location in zip(lines[::2], lines[1::2])
    ]
    return found or [Place("", "")]


def _shorten(location: str) -> str:
    match = _LOCATION.match(location)
    if not match:
        return ""
    source = Path(os.path.normpath(match[1]))
    if source.is_relative_to(Path.cwd()):
        source = source.relative_to(Path.cwd())
    return f"{source}:{match[2]}"
