# SPDX-License-Identifier: Apache-2.0
"""Finds the instructions among the literals, data and padding of an executable section.

The assembler lists the instructions that it knows in .xt.prop. Those that it lacks are written as
bytes, which it lists as data, as unreachable, or not at all. Such bytes count as code if

- a function or the program starts with them,
- other code falls through, branches or calls to them, or
- they are whole instructions that lead into listed ones, as at the start of a vector.
"""

import struct
from collections.abc import Callable, Iterator

from . import xtensa_isa
from .elf_sections import STT_FUNC, STT_OBJECT, Image, Section

PROPERTY_TABLE = ".xt.prop"

_PROPERTY = struct.Struct("<3I")
_PROPERTY_LITERAL = 0x1
_PROPERTY_INSTRUCTIONS = 0x2

# What is known about each byte.
_UNKNOWN, _LISTED, _DATA, _DECODED = range(4)


def instructions(image: Image, section: Section, length: Callable[[int], int]) -> dict[int, int]:
    """Return the section's instructions by address. `length` gives one's from its first byte."""
    return _Search(image, section, length).run()


def _properties(image: Image) -> Iterator[tuple[int, ...]]:
    """Yield the address, size and flags of each entry."""
    for section in image.sections:
        if section.name.startswith(PROPERTY_TABLE):
            whole = len(section.data) - len(section.data) % _PROPERTY.size
            yield from _PROPERTY.iter_unpack(section.data[:whole])


class _Search:
    """Positions are offsets in the section."""

    def __init__(self, image: Image, section: Section, length: Callable[[int], int]) -> None:
        self._length = length
        self._base = section.address
        self._data = section.data
        self._state = bytearray(len(section.data))
        self._found: dict[int, int] = {}
        self._listed: list[int] = []
        self._starts = {image.entry - self._base}
        self._ends: set[int] = set()
        self._labels: set[int] = set()

        for symbol in image.symbols:
            offset = symbol.address - self._base
            self._labels.add(offset)
            if symbol.kind == STT_OBJECT:
                self._mark(offset, max(symbol.size, 1), _DATA)
            elif symbol.kind == STT_FUNC:
                self._starts.add(offset)
                if symbol.size:
                    self._ends.add(offset + symbol.size)
        for address, size, flags in _properties(image):
            if flags & _PROPERTY_LITERAL:
                self._mark(address - self._base, size, _DATA)
            elif flags & _PROPERTY_INSTRUCTIONS and size:
                self._mark(address - self._base, size, _LISTED)
                self._listed.append(address - self._base)

    def _mark(self, offset: int, size: int, state: int) -> None:
        if 0 <= offset <= len(self._state) - size:
            self._state[offset:offset + size] = bytes([state]) * size

    def run(self) -> dict[int, int]:
        listed = [offset for offset in self._listed if 0 <= offset < len(self._data)]
        self._follow([*self._starts, *listed])
        self._follow([self._lead_in(offset) for offset in listed if offset not in self._starts])
        return self._found

    def _follow(self, pending: list[int]) -> None:
        data, state, base, found = self._data, self._state, self._base, self._found
        while pending:
            offset = pending.pop()
            while 0 <= offset < len(data) and state[offset] != _DATA and base + offset not in found:
                end = offset + self._length(data[offset])
                if end > len(data) or (state[offset] == _UNKNOWN and any(state[offset:end])):
                    break
                word = found[base + offset] = int.from_bytes(data[offset:end], "little")
                state[offset:end] = bytes([_DECODED]) * (end - offset)
                is_wide = end - offset > 3
                if not is_wide and (target := xtensa_isa.target(word, base + offset)) is not None:
                    pending.append(target - base)
                offset = end
                # A function may end with a call that does not return.
                goes_on = (is_wide or xtensa_isa.falls_through(word)) and offset not in self._ends
                if not goes_on and (offset == len(data) or state[offset] != _LISTED):
                    break

    def _lead_in(self, listed: int) -> int:
        """Return the start of the unlisted instructions just before an offset, or that offset.

        They must reach back to a label, to padding or to something known. Text and tables seldom
        divide into instructions that way.
        """
        best = start = listed
        while start >= 3 and not any(self._state[start - 3:start]):
            start -= 3
            word = int.from_bytes(self._data[start:start + 3], "little")
            if self._length(word & 0xFF) != 3 or not xtensa_isa.falls_through(word):
                break
            if start == 0 or start in self._labels:
                return start
            if self._state[start - 1] != _UNKNOWN or self._data[start - 1] == 0:
                best = start
        return best
