# SPDX-License-Identifier: Apache-2.0
"""What the ELF file of one world says about it. Each part is read when it is first needed."""

import bisect
from functools import cached_property
from pathlib import Path

from ..binary import elf, elf_sections
from ..binary.call_frames import CallFrames
from ..binary.data_types import DataTypes

S_WORLD, N_WORLD, SINGLE = "S-World", "N-World", "single-OS"


class Program:
    """Raises ToolError unless the file is an Xtensa executable."""

    def __init__(self, path: Path, is_guest: bool = False) -> None:
        self.path = path
        self.is_guest = is_guest
        self.executable = elf.read_executable(path)

    @cached_property
    def content(self) -> bytes:
        return elf.read_file(self.path)

    @cached_property
    def _symbols(self) -> list[elf_sections.Symbol]:
        return elf_sections.read_image(self.path).symbols

    @cached_property
    def _functions(self) -> list[elf_sections.Symbol]:
        functions = (each for each in self._symbols if each.kind == elf_sections.STT_FUNC)
        return sorted(functions, key=lambda function: function.address)

    @cached_property
    def addresses(self) -> dict[str, int]:
        return {symbol.name: symbol.address for symbol in self._symbols}

    @cached_property
    def call_frames(self) -> CallFrames:
        return CallFrames(self.path)

    @cached_property
    def types(self) -> DataTypes:
        return DataTypes(self.path)

    @property
    def world(self) -> str:
        if self.is_guest:
            return N_WORLD
        return S_WORLD if "duet_monitor" in self.addresses else SINGLE

    def span(self, start: str, end: str) -> range:
        """Return the addresses between two symbols; none unless it has both."""
        if start in self.addresses and end in self.addresses:
            return range(self.addresses[start], self.addresses[end])
        return range(0)

    def function_at(self, address: int) -> str:
        """Return "" outside all functions. A vector, which has no size, reaches to the next."""
        index = bisect.bisect_right(self._functions, address, key=lambda each: each.address) - 1
        if index < 0 or not self.executable.has_code_at(address):
            return ""
        function = self._functions[index]
        return "" if 0 < function.size <= address - function.address else function.name

    def constant(self, address: int, size: int) -> bytes:
        """Return up to `size` bytes as they were linked."""
        for segment in self.executable.segments:
            if address in segment.running:
                return segment.contents[address - segment.running.start:][:size]
        return b""

    def ends_thread(self, return_address: int) -> bool:
        """Whether it is what the first function on a thread's or a long service's stack finds."""
        is_first = return_address in (0, self.addresses.get("osThreadExit"))
        has_long_services = "duet_long_stack" in self.addresses
        return is_first or has_long_services and return_address == self.addresses.get("begin")

    def is_on_interrupt_stack(self, sp: int) -> bool:
        return sp - 1 in self.span("duet_interrupt_stack", "duet_cpu")
