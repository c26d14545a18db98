# SPDX-License-Identifier: Apache-2.0
"""The declarations of services that <duet/ssc.h> records in images, and where they disagree."""

import re
from collections.abc import Iterator
from typing import NamedTuple

_RECORD = re.compile(rb"\x7fSSC1(.{4})(\w{1,200})\(([ -~]{0,400})\)\0", re.DOTALL)
_SYNONYMS = {"unsigned": "uint32_t", "unsigned int": "uint32_t", "int": "int32_t"}
_SSC_USER = 0x736D3140


class Service(NamedTuple):
    number: int
    name: str
    types: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.name}({', '.join(self.types)})"


def recorded_in(content: bytes) -> list[Service]:
    """A secure ELF file has all that it offers. A guest's .img or .elf has those that it calls."""
    found = set()
    for number, name, arguments in _RECORD.findall(content):
        types = (each.strip() for each in arguments.decode().split(",") if each.strip())
        found.add(Service(
            int.from_bytes(number, "little"), name.decode(),
            tuple(_SYNONYMS.get(each, each) for each in types),
        ))
    return sorted(found)


def _spell(number: int) -> str:
    return f"DUET_SSC_USER + {number - _SSC_USER}" if number >= _SSC_USER else f"{number:#x}"


def clashes(offered: list[Service]) -> Iterator[str]:
    for first, second in zip(offered, offered[1:]):
        if first.number == second.number and first.name != second.name:
            yield (f"the services {first.name} and {second.name} share the SSC number "
                   f"{_spell(first.number)}. Give each its own.")


def mismatches(offered: list[Service], called: list[Service]) -> Iterator[tuple[bool, str]]:
    """Yield each with whether it must give wrong results. A guest may have its own names."""
    advice = "Rebuild the guest against the secure image's declaration."
    for call in called:
        at_number = next((each for each in offered if each.number == call.number), None)
        namesake = next((each for each in offered if each.name == call.name), None)
        if namesake and (not at_number or at_number.name != call.name):
            yield True, (f"the guest calls {call.name} as {_spell(call.number)}, but S-World has "
                         f"it as {_spell(namesake.number)}. {advice}")
        elif not at_number:
            yield False, (f"the guest calls {call}, which S-World does not have, and will get "
                          "DUET_ERROR_NO_SERVICE. Define it there with DUET_SERVICE().")
        elif call.types != at_number.types:
            is_wrong = (len(call.types) < len(at_number.types)
                        or sorted(call.types) == sorted(at_number.types)
                        or bool(namesake) and len(call.types) != len(at_number.types))
            yield is_wrong, (f"the guest was built against another declaration of a service: it "
                             f"calls {call}, but S-World has {at_number}. {advice}")
