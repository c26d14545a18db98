# SPDX-License-Identifier: Apache-2.0
"""The C types in an executable's debugging information, so that no tool has a layout built in."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from . import symbols

_ENTRY = re.compile(r" <(\d+)><(\w+)>: Abbrev Number: \d+ \(DW_TAG_(\w+)\)\n((?:    .*\n)*)")
_ATTRIBUTE = re.compile(r"DW_AT_(\w+) *: (?:\(.*?\): )?(.*)")
_TRANSPARENT = ("typedef", "const_type", "volatile_type", "restrict_type", "member", "variable")


@dataclass(eq=False)
class Entry:
    """A type, a member, a variable or an enumerator."""

    tag: str
    attributes: dict[str, str]
    unit: dict[int, "Entry"]
    children: list["Entry"] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.attributes.get("name", "")

    def number(self, attribute: str) -> int:
        return int(self.attributes.get(attribute, "0"), 0)

    def inner(self) -> "Entry":
        """Return what it names, qualifies or points to. Raises LookupError for void."""
        return self.unit[int(self.attributes["type"].strip("<>"), 16)]

    def plain(self) -> "Entry":
        return self.inner().plain() if self.tag in _TRANSPARENT else self

    def members(self) -> Iterator[tuple[int, "Entry"]]:
        """Yield each with its offset, those of anonymous structs and unions too."""
        for member in self.plain().children:
            offset = member.number("data_member_location")
            if member.name:
                yield offset, member
            elif member.tag == "member":
                yield from ((offset + within, each) for within, each in member.members())


class DataTypes:
    def __init__(self, path: Path) -> None:
        text = symbols.binutil("readelf", "--debug-dump=info", path)
        self._texts = text.split("Compilation Unit @")
        self._units: dict[int, list[Entry]] = {}
        self._found: dict[tuple[str, str], Entry] = {}

    def find(self, tag: str, name: str) -> Entry:
        """Return a definition at file scope. Raises LookupError."""
        if (tag, name) not in self._found:
            self._found[tag, name] = self._search(tag, name)
        return self._found[tag, name]

    def _search(self, tag: str, name: str) -> Entry:
        for index, text in enumerate(self._texts):
            if f": {name}\n" in text:
                for entry in self._unit(index):
                    is_whole = tag == "variable" or "declaration" not in entry.attributes
                    if (entry.tag, entry.name) == (tag, name) and is_whole:
                        return entry
        raise LookupError(f"no debugging information on {name}")

    def _unit(self, index: int) -> list[Entry]:
        """A unit is parsed only when it is needed: a large image has hundreds."""
        if index not in self._units:
            unit: dict[int, Entry] = {}
            parents: list[Entry] = []
            for depth, offset, tag, attributes in _ENTRY.findall(self._texts[index]):
                entry = Entry(tag, dict(_ATTRIBUTE.findall(attributes)), unit)
                unit[int(offset, 16)] = entry
                parents[int(depth):] = [entry]
                if len(parents) > 1:
                    parents[-2].children.append(entry)
            self._units[index] = parents[0].children if parents else []
        return self._units[index]
