# SPDX-License-Identifier: Apache-2.0
"""The loadable segments of an Xtensa executable."""

import struct
from dataclasses import dataclass
from pathlib import Path

from ..errors import ToolError

MAGIC = b"\x7fELF"

_HEADER = struct.Struct("<4xBB10xHH4xII10xHH6x")
_PROGRAM_HEADER = struct.Struct("<7I4x")
_CLASS_32 = 1
_LITTLE_ENDIAN = 1
_ET_EXEC = 2
_EM_XTENSA = 94
_PT_LOAD = 1
_PF_X = 1


@dataclass(frozen=True)
class Segment:
    """File contents: the addresses they are loaded at and the addresses they run at."""

    loaded: range
    running: range
    executable: bool
    contents: bytes


@dataclass(frozen=True)
class Executable:
    path: Path
    entry: int
    segments: tuple[Segment, ...]

    def loads(self, address: int) -> bool:
        return any(address in segment.loaded for segment in self.segments)

    def has_code_at(self, address: int) -> bool:
        return any(segment.executable and address in segment.running for segment in self.segments)


def read_file(path: Path, size: int = -1) -> bytes:
    """Return a regular file's first bytes, by default all. Raises ToolError."""
    try:
        if path.exists() and not path.is_file():
            raise ToolError(f"{path}: not a regular file")
        with path.open("rb") as file:
            return file.read(size)
    except OSError as error:
        raise ToolError(f"{path}: {error.strerror}") from error


def read_executable(path: Path) -> Executable:
    """Raises ToolError unless the file is a whole little-endian Xtensa executable."""
    if read_file(path, len(MAGIC)) != MAGIC:
        raise ToolError(f"{path}: not an ELF file")
    data = read_file(path)
    try:
        width, order, kind, machine, entry, table, entry_size, entries = _HEADER.unpack_from(data)
        if (width, order, machine) != (_CLASS_32, _LITTLE_ENDIAN, _EM_XTENSA):
            raise ToolError(f"{path}: not built for little-endian Xtensa")
        if kind != _ET_EXEC:
            raise ToolError(f"{path}: not a linked executable")
        headers = [
            _PROGRAM_HEADER.unpack_from(data, table + index * entry_size)
            for index in range(entries)
        ]
    except struct.error as error:
        raise ToolError(f"{path}: truncated ELF file") from error

    segments = []
    for kind, offset, running, loaded, size, _, flags in headers:
        if kind != _PT_LOAD or size == 0:
            continue
        if offset + size > len(data):
            raise ToolError(f"{path}: truncated ELF file")
        segments.append(
            Segment(
                loaded=range(loaded, loaded + size),
                running=range(running, running + size),
                executable=bool(flags & _PF_X),
                contents=data[offset:offset + size],
            )
        )
    return Executable(path, entry, tuple(segments))
