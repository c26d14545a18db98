# SPDX-License-Identifier: Apache-2.0
"""C objects in a stopped core's memory. Whatever is not there raises LookupError."""

import re
from dataclasses import dataclass

from ..binary.data_types import Entry
from .program import Program
from .remote import Core

_LONGEST_TEXT = 80


@dataclass(frozen=True)
class Value:
    core: Core
    type: Entry
    address: int

    def __getitem__(self, path: str) -> "Value":
        """Return a member, as in value["object.name"]."""
        name, _, rest = path.partition(".")
        offset, member = {each.name: (at, each) for at, each in self.type.members()}[name]
        found = Value(self.core, member, self.address + offset)
        return found[rest] if rest else found

    def __int__(self) -> int:
        size = self.type.plain().number("byte_size")
        return int.from_bytes(self.core.read(self.address, size), "little")

    def words(self, count: int) -> list[int]:
        data = self.core.read(self.address, 4 * count)
        return [int.from_bytes(data[at:at + 4], "little") for at in range(0, len(data), 4)]

    def text(self) -> str:
        """Return what a char pointer points to, fit for a terminal, or ""."""
        try:
            raw = self.core.read(int(self), _LONGEST_TEXT) if int(self) else b""
        except LookupError:
            return ""
        return re.sub(r"[^ -Z_a-z]", "?", raw.partition(b"\0")[0].decode("latin-1"))


def variable(core: Core, program: Program, name: str) -> Value:
    return Value(core, program.types.find("variable", name), program.addresses[name])


def enumerator(program: Program, enumeration: str, value: int) -> str:
    """Return "" if the value has no name."""
    choices = program.types.find("enumeration_type", enumeration).children
    return next((each.name for each in choices if each.number("const_value") == value), "")
