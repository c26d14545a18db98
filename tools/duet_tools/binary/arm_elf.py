# SPDX-License-Identifier: Apache-2.0
"""The loadable content of a 32-bit or 64-bit Arm executable."""

import struct
from dataclasses import dataclass
from pathlib import Path

from ..errors import ToolError
from . import elf

CORTEX_M = "Cortex-M33"
CORTEX_A = "Cortex-A53"

_LITTLE_ENDIAN = 1
_PT_LOAD = 1
_PT_INTERP = 3
_MAX_FLAT_BYTES = 64 << 20
_IDENTITY = struct.Struct("<5xB12xH")
# By e_machine: the header's table offset, entry size and count; an entry's type, file offset,
# load address and file size.
_FORMATS = {
    40: (CORTEX_M, struct.Struct("<28xI10xHH"), struct.Struct("<II4xII")),
    183: (CORTEX_A, struct.Struct("<32xQ14xHH"), struct.Struct("<I4xQ8xQQ")),
}


@dataclass(frozen=True)
class Executable:
    path: Path
    machine: str
    static: bool
    segments: dict[int, bytes]

    @property
    def base(self) -> int:
        return min(self.segments)

    def flatten(self) -> bytes:
        """Return the content as one block, from the base up."""
        image = bytearray()
        for address, content in sorted(self.segments.items()):
            if address - self.base > _MAX_FLAT_BYTES:
                raise ToolError(f"{self.path}: loads {address:#x}, which is outside the flash")
            image = image.ljust(address - self.base, b"\0") + content
        return bytes(image)


def read_executable(path: Path) -> Executable:
    """Raises ToolError unless the file is a whole little-endian Arm executable."""
    if elf.read_file(path, len(elf.MAGIC)) != elf.MAGIC:
        raise ToolError(f"{path}: not an ELF file")
    data = elf.read_file(path)
    try:
        order, number = _IDENTITY.unpack_from(data)
        if order != _LITTLE_ENDIAN or number not in _FORMATS:
            raise ToolError(f"{path}: not built for little-endian Arm")
        machine, header, entry = _FORMATS[number]
        table, entry_size, count = header.unpack_from(data)
        entries = [entry.unpack_from(data, table + index * entry_size) for index in range(count)]
    except (struct.error, OverflowError) as error:
        raise ToolError(f"{path}: truncated ELF file") from error

    segments = {}
    for kind, offset, address, size in entries:
        if kind == _PT_LOAD and size > 0:
            if offset + size > len(data):
                raise ToolError(f"{path}: truncated ELF file")
            segments[address] = data[offset:offset + size]
    if not segments:
        raise ToolError(f"{path}: not a linked executable")
    return Executable(path, machine, all(each[0] != _PT_INTERP for each in entries), segments)
