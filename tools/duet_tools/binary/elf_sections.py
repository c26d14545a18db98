# SPDX-License-Identifier: Apache-2.0
"""The sections and symbols of an Xtensa executable."""

import struct
from pathlib import Path
from typing import NamedTuple

from ..errors import ToolError
from . import elf

STT_OBJECT = 1
STT_FUNC = 2

_HEADER = struct.Struct("<24xI4xI10x3H")
_SECTION_HEADER = struct.Struct("<7I12x")
_SYMBOL = struct.Struct("<3IBxH")
_SHT_SYMTAB = 2
_SHT_NOBITS = 8
_SHF_ALLOC_EXECINSTR = 0x6


class Section(NamedTuple):
    name: str
    address: int
    data: bytes
    executable: bool


class Symbol(NamedTuple):
    name: str
    address: int
    size: int
    kind: int


class Image(NamedTuple):
    entry: int
    sections: list[Section]
    symbols: list[Symbol]


def read_image(path: Path) -> Image:
    """Raises ToolError unless the file is a whole little-endian Xtensa executable."""
    elf.read_executable(path)
    try:
        return _parse(elf.read_file(path))
    except (struct.error, IndexError, ValueError) as error:
        raise ToolError(f"{path}: truncated or damaged ELF file") from error


def _string(table: bytes, offset: int) -> str:
    return table[offset:table.index(0, offset)].decode(errors="replace")


def _parse(data: bytes) -> Image:
    entry, table, entry_size, entries, names = _HEADER.unpack_from(data)
    headers = [_SECTION_HEADER.unpack_from(data, table + i * entry_size) for i in range(entries)]
    contents = []
    for _, kind, _, _, offset, size, _ in headers:
        if kind != _SHT_NOBITS and offset + size > len(data):
            raise ValueError("a section lies beyond the end of the file")
        contents.append(b"" if kind == _SHT_NOBITS else data[offset:offset + size])

    image = Image(entry, [], [])
    for (name, kind, flags, address, _, _, link), content in zip(headers, contents):
        executable = flags & _SHF_ALLOC_EXECINSTR == _SHF_ALLOC_EXECINSTR
        image.sections.append(Section(_string(contents[names], name), address, content, executable))
        if kind == _SHT_SYMTAB:
            image.symbols.extend(
                Symbol(_string(contents[link], label), value, size, info & 0xF)
                for label, value, size, info, section in _SYMBOL.iter_unpack(content)
                if label and section and info & 0xF <= STT_FUNC
            )
    return image
