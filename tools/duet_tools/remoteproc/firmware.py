# SPDX-License-Identifier: Apache-2.0
"""The ELF file through which Linux hands a guest to S-World.

It has two segments: the resource table, and the signed guest image at the staging area's address.
Linux copies both and understands only the first.
"""

import struct
from pathlib import Path
from typing import NamedTuple

from ..binary import elf, elf_sections
from ..errors import ToolError

_TABLE = ".resource_table"
_STAGING = "duet_remoteproc_staging"

_HEADER = struct.Struct("<4s3B9x2H5I6H")
_PROGRAM_HEADER = struct.Struct("<8I")
_SECTION_HEADER = struct.Struct("<10I")
_CLASS_32 = _LITTLE_ENDIAN = _VERSION = 1
_ET_EXEC = 2
_EM_XTENSA = 94
_PT_LOAD = 1
_PF_READ_WRITE = 6
_SHT_PROGBITS = 1
_SHT_STRTAB = 3
_SHF_WRITE_ALLOC = 3
_WORD = 4


class _Part(NamedTuple):
    name: str
    address: int
    data: bytes


def wrap(guest: Path, image: Path) -> bytes:
    """Return the file for a guest's ELF file and its image. Raises ToolError."""
    linked = elf_sections.read_image(guest)
    table = next((section for section in linked.sections if section.name == _TABLE), None)
    staging = _constant(linked, _STAGING)
    if table is None or len(staging) != 2 * _WORD:
        raise ToolError(f"{guest}: not a guest that is built with duet_use_remoteproc()")
    address, room = struct.unpack("<2I", staging)

    contents = elf.read_file(image)
    if contents.startswith(elf.MAGIC):
        raise ToolError(f"{image}: an ELF file, not a guest image; pass the guest's .img")
    if not 0 < len(contents) <= room:
        raise ToolError(f"{image}: has {len(contents)} bytes; the staging area takes 1 to {room}")
    parts = [_Part(_TABLE, table.address, table.data), _Part(".guest_image", address, contents)]
    return _executable(address, parts)


def _constant(linked: elf_sections.Image, name: str) -> bytes:
    for symbol in (symbol for symbol in linked.symbols if symbol.name == name):
        for section in linked.sections:
            start = symbol.address - section.address
            if section.address and 0 <= start < len(section.data):
                return section.data[start:start + symbol.size]
    return b""


def _executable(entry: int, parts: list[_Part]) -> bytes:
    """Give each part a segment and a section."""
    start = _HEADER.size + len(parts) * _PROGRAM_HEADER.size
    body, segments = b"", b""
    sections, names = bytes(_SECTION_HEADER.size), b"\0.shstrtab\0"
    for name, address, data in parts:
        offset, size = start + len(body), len(data)
        segments += _PROGRAM_HEADER.pack(
            _PT_LOAD, offset, address, address, size, size, _PF_READ_WRITE, _WORD
        )
        sections += _SECTION_HEADER.pack(
            len(names), _SHT_PROGBITS, _SHF_WRITE_ALLOC, address, offset, size, 0, 0, _WORD, 0
        )
        names += name.encode() + b"\0"
        body += _padded(data)
    sections += _SECTION_HEADER.pack(
        1, _SHT_STRTAB, 0, 0, start + len(body), len(names), 0, 0, 1, 0
    )
    body += _padded(names)
    header = _HEADER.pack(
        elf.MAGIC, _CLASS_32, _LITTLE_ENDIAN, _VERSION, _ET_EXEC, _EM_XTENSA, _VERSION, entry,
        _HEADER.size, start + len(body), 0, _HEADER.size, _PROGRAM_HEADER.size, len(parts),
        _SECTION_HEADER.size, len(parts) + 2, len(parts) + 1,
    )
    return header + segments + body + sections


def _padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % _WORD)
