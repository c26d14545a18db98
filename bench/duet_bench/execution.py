# SPDX-License-Identifier: Apache-2.0
"""The instructions that an Xtensa emulator executed, from the log that duet-run --trace writes."""

import bisect
import functools
import os
import re
import subprocess
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

from duet_tools.binary import elf, elf_sections, xtensa_isa
from duet_tools.toolchain import plugin

OBJDUMP = "xtensa-lx106-elf-objdump"

_EXECUTED = re.compile(rb"Trace [^\[]*\[[0-9a-f]+/([0-9a-f]+)/")
_CANCELLED = (b"cpu_io_recompile: rewound", b"Stopped execution of TB chain")


@functools.cache
def _objdump_environment() -> dict[str, str]:
    return {**os.environ, plugin.VARIABLE: str(plugin.of_board("xls-virt"))}


def read(path: Path) -> list[int]:
    """Return the address of each executed instruction."""
    addresses: list[int] = []
    with path.open("rb") as log:
        for line in log:
            if match := _EXECUTED.match(line):
                addresses.append(int(match[1], 16))
            elif line.startswith(_CANCELLED) and addresses:
                addresses.pop()
    return addresses


def stretches(
    addresses: Sequence[int], starts: Collection[int], ends: Collection[int]
) -> Iterator[Sequence[int]]:
    """Yield what lies strictly between each start and the first end after it."""
    start = None
    for index, address in enumerate(addresses):
        if address in ends and start is not None:
            yield addresses[start + 1:index]
            start = None
        elif address in starts:
            start = index


class Code:
    """The symbols and instructions of the executables that took part in a run."""

    def __init__(self, paths: Sequence[Path]) -> None:
        self._executables = [elf.read_executable(path) for path in paths]
        self._symbols = sorted(
            (symbol.address, symbol.kind, symbol.name)
            for path in paths
            for symbol in elf_sections.read_image(path).symbols
            if not symbol.name.startswith("duet_unchecked_")
        )

    def addresses_of(self, pattern: str) -> set[int]:
        return {address for address, _, name in self._symbols if re.fullmatch(pattern, name)}

    def listing(self, addresses: Sequence[int]) -> Iterator[str]:
        """Yield a numbered line for each instruction, under the names of their functions."""
        texts = {address: self._disassemble(address) for address in set(addresses)}
        previous = None
        for number, address in enumerate(addresses, 1):
            _, _, name = self._symbols[bisect.bisect(self._symbols, (address + 1,)) - 1]
            if name != previous:
                yield f"{name}:"
            previous = name
            yield f"{number:6}  {address:08x}  {texts[address]}"

    def _disassemble(self, address: int) -> str:
        holder = next(each for each in self._executables if each.has_code_at(address))
        segment = next(each for each in holder.segments if address in each.running)
        code = segment.contents[address - segment.running.start:][:3]
        end = address + xtensa_isa.length(code[0])
        output = subprocess.run(
            [OBJDUMP, "-d", "--no-show-raw-insn", f"--start-address={address}",
             f"--stop-address={end}", holder.path],
            capture_output=True, text=True, check=True, env=_objdump_environment(),
        ).stdout
        line = re.search(rf"^ *{address:x}:\t(.*)", output, re.MULTILINE)
        return " ".join(line[1].split()) if line else code.hex()
