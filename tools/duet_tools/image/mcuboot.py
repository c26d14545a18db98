# SPDX-License-Identifier: Apache-2.0
"""Guest images, in MCUboot's format for images that are loaded to RAM."""

import hashlib
import re
import struct
from dataclasses import dataclass
from pathlib import Path

from ..binary import elf
from ..errors import ToolError
from . import keys

MAGIC = 0x96F3B83D
FLAG_RAM_LOAD = 0x20
TRAILER_MAGIC = 0x6907
PROTECTED_MAGIC = 0x6908
TLV_KEY_HASH = 0x01
TLV_SHA256 = 0x10
TLV_ECDSA = 0x22
TLV_SECURITY_COUNTER = 0x50

HEADER = struct.Struct("<IIHHIIBBHI4x")
_TLV = struct.Struct("<HH")


@dataclass(frozen=True)
class Version:
    major: int = 0
    minor: int = 0
    revision: int = 0
    build: int = 0

    @staticmethod
    def parse(text: str) -> "Version":
        """Read MAJOR[.MINOR[.REVISION[+BUILD]]]. Raises ToolError."""
        match = re.fullmatch(r"([0-9]+)(?:\.([0-9]+)(?:\.([0-9]+)(?:\+([0-9]+))?)?)?", text)
        if not match:
            raise ToolError(f"version '{text}' is not of the form 1.2.3 or 1.2.3+4")
        parts = [int(part or 0) for part in match.groups()]
        if any(part >> bits for part, bits in zip(parts, (8, 8, 16, 32))):
            raise ToolError(f"version '{text}' is beyond 255.255.65535+4294967295")
        return Version(*parts)


def flatten(path: Path) -> tuple[int, bytes]:
    """Return an executable's lowest address and its bytes from there, with gaps zeroed."""
    executable = elf.read_executable(path)
    if not executable.segments:
        raise ToolError(f"{path}: has nothing to load")
    start = min(segment.loaded.start for segment in executable.segments)
    end = max(segment.loaded.stop for segment in executable.segments)
    if executable.entry != start or start < HEADER.size:
        raise ToolError(
            f"{path}: a guest's entry point must be its first byte, after room for the header, "
            f"but it is {executable.entry:#010x} and the first byte is at {start:#010x}"
        )
    if end - start > 1 << 28:
        raise ToolError(f"{path}: its contents span {start:#010x} to {end:#010x}")
    body = bytearray(end - start)
    for segment in executable.segments:
        body[segment.loaded.start - start:segment.loaded.stop - start] = segment.contents
    return start, bytes(body)


def payload(entry: int, body: bytes, version: Version, counter: int | None = None) -> bytes:
    """Return header, body and security counter: the bytes that are loaded, hashed and signed."""
    protected = b""
    if counter is not None:
        protected = _area(PROTECTED_MAGIC, (TLV_SECURITY_COUNTER, struct.pack("<I", counter)))
    return HEADER.pack(
        MAGIC, entry - HEADER.size, HEADER.size, len(protected), len(body), FLAG_RAM_LOAD,
        version.major, version.minor, version.revision, version.build,
    ) + body + protected


def measure(image: bytes, path: Path) -> bytes:
    """Return the SHA-256 of the bytes of an image that are loaded. Raises ToolError."""
    magic, _, header, protected, body, *_ = HEADER.unpack_from(image.ljust(HEADER.size, b"\0"))
    if magic != MAGIC or header + body + protected > len(image):
        raise ToolError(f"{path}: is not a whole guest image")
    return hashlib.sha256(image[:header + body + protected]).digest()


def trailer(loaded: bytes, *more: tuple[int, bytes]) -> bytes:
    """Return the TLV area for a payload: its SHA-256, then `more` as (type, value)."""
    return _area(TRAILER_MAGIC, (TLV_SHA256, hashlib.sha256(loaded).digest()), *more)


def _area(magic: int, *records: tuple[int, bytes]) -> bytes:
    contents = b"".join(_TLV.pack(kind, len(value)) + value for kind, value in records)
    return _TLV.pack(magic, _TLV.size + len(contents)) + contents


def signature_records(loaded: bytes, key: Path) -> list[tuple[int, bytes]]:
    """Return the records that sign a payload, in imgtool's order. Raises ToolError."""
    key_hash = hashlib.sha256(keys.public_key(key)).digest()
    return [(TLV_KEY_HASH, key_hash), (TLV_ECDSA, keys.sign(key, loaded))]
