# SPDX-License-Identifier: Apache-2.0
"""Finds the instructions of a secure binary that use registers which its build does not declare.

The world switch saves and wipes only the declared registers. Any other would carry secure values
to the guest, and the guest's values into secure code.
"""

from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple

from ..binary import xtensa_code, xtensa_isa
from ..binary.elf_sections import STT_FUNC, Image, read_image
from ..binary.xtensa_table import Table
from ..errors import ToolError

EXEMPT_START = "duet_unchecked_start"
EXEMPT_END = "duet_unchecked_end"


class Violation(NamedTuple):
    function: str
    address: int
    word: int
    length: int
    mnemonic: str
    missing: tuple[str, ...]


def violations(
    path: Path, declared: Collection[str], plugin: Path | None = None
) -> list[Violation]:
    """Return them in order of address. Raises ToolError if the binary cannot be checked.

    `plugin` holds the opcode table of a core that has instructions of its own.
    """
    own = Table(plugin) if plugin else None
    length = own.length if own else xtensa_isa.length
    optional_use = own.optional_use if own else xtensa_isa.optional_use
    image = read_image(path)
    tables = [each for each in image.sections if each.name.startswith(xtensa_code.PROPERTY_TABLE)]
    if not image.symbols:
        raise ToolError(f"{path}: no symbols; check the binary before it is stripped")
    if not any(table.data for table in tables):
        raise ToolError(
            f"{path}: no .xt.prop section to tell code from data; the linker script needs "
            "`.xt.prop 0 : { KEEP(*(.xt.prop .xt.prop.*)) }`"
        )
    exempt = _exempt_ranges(path, image)

    code: dict[int, int] = {}
    for section in image.sections:
        if section.executable:
            code |= xtensa_code.instructions(image, section, length)
    if not code:
        raise ToolError(f"{path}: no executable section holds any code")

    def use_of(word: int) -> xtensa_isa.Use | None:
        is_lazy = xtensa_isa.COPROCESSORS in declared
        return (xtensa_isa.cpenable_write(word) if is_lazy else None) or optional_use(word)

    uses = {word: use for word in set(code.values()) if (use := use_of(word))}
    found = []
    for address, word in sorted(item for item in code.items() if item[1] in uses):
        missing = tuple(need for need in uses[word].needs if need not in declared)
        if missing and not any(address in each for each in exempt):
            name, size = _function_at(image, address), length(word & 0xFF)
            found.append(Violation(name, address, word, size, uses[word].mnemonic, missing))
    return found


def _exempt_ranges(path: Path, image: Image) -> list[range]:
    """Each start pairs with the next end. The names may have suffixes, so a file can have many."""
    starts, ends = (
        sorted(symbol.address for symbol in image.symbols if symbol.name.startswith(prefix))
        for prefix in (EXEMPT_START, EXEMPT_END)
    )
    edges = [edge for pair in zip(starts, ends) for edge in pair]
    if len(starts) != len(ends) or edges != sorted(edges):
        raise ToolError(f"{path}: each {EXEMPT_START} needs one {EXEMPT_END} before the next")
    return [range(start, end) for start, end in zip(starts, ends)]


def _function_at(image: Image, address: int) -> str:
    """Return the function that holds the address, or failing that the nearest label before it."""
    candidates = [
        (symbol.size > 0, symbol.address, symbol.kind == STT_FUNC, symbol.name)
        for symbol in image.symbols
        if symbol.address <= address
        and (symbol.size == 0 or address < symbol.address + symbol.size)
        and not symbol.name.startswith((EXEMPT_START, EXEMPT_END))
    ]
    return max(candidates)[-1] if candidates else "unnamed code"
