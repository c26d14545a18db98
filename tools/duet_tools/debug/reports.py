# SPDX-License-Identifier: Apache-2.0
"""Turns the firmware's reports into backtraces and hints, as one console's lines go by.

A guest can print anything, so a line that is not what it should be is passed on as it is.
"""

import re
from collections.abc import Iterator, Sequence

from ..binary import symbols
from ..errors import ToolError
from . import backtrace, hints
from .backtrace import PS_UM, Registers
from .program import N_WORLD, Program

_WORD = "([0-9a-f]{8})"
_CAUSE = re.compile(rf"(?:fault in|guest stopped).* cause=(\d{{1,3}}) pc=\w+ address=0x{_WORD}")
_OVERFLOW = re.compile(r"stack overflow in thread|guest stopped: stack overflow")
_HEADER = re.compile(
    rf'report 1: ([\w-]+), thread "(.*)" name={_WORD} image={_WORD} pc={_WORD} ps={_WORD}'
)
_REGISTER = re.compile(rf" a(\d\d?)={_WORD}")
_STACK = re.compile(rf" stack at {_WORD}:((?: \d{{1,5}}={_WORD})*)\s*$")
_LONGEST_NAME = 64


class Decoder:
    def __init__(self, programs: Sequence[Program]) -> None:
        self._programs = programs
        self._executables = [program.executable for program in programs]
        self._fault: hints.Fault | None = None
        self._overflowed = False
        self._header: re.Match[str] | None = None
        self._a: dict[int, int] = {}

    def feed(self, text: str) -> Iterator[str]:
        """Yield the lines to show in place of this one. Text before a report's own is kept."""
        if header := _HEADER.search(text):
            self._header, self._a = header, {}
            yield text[:header.start()] + self._title(header)
        elif self._header and len(self._a) == 16 and (stack := _STACK.search(text)):
            try:
                lines = self._explain(self._header, int(stack[1], 16), stack[2])
            except ToolError as error:
                lines = [stack[0].strip(), f"no backtrace: {error}"]
            yield from (f"{text[:stack.start()]} {line}" for line in lines)
            self._header, self._fault, self._overflowed = None, None, False
        else:
            self._note(text)
            yield symbols.annotate(text, self._executables)
            if hint := hints.for_message(text):
                yield f"  hint: {hint}"

    def _note(self, text: str) -> None:
        cause, overflow = _CAUSE.search(text), _OVERFLOW.search(text)
        if cause or overflow or not self._header:
            self._fault = hints.Fault(int(cause[1]), int(cause[2], 16)) if cause else None
            self._overflowed = bool(overflow)
        else:
            self._a |= {int(n): int(word, 16) for n, word in _REGISTER.findall(text) if int(n) < 16}

    def _program(self, header: re.Match[str]) -> Program:
        for program in self._programs:
            if program.is_guest == (header[1] == N_WORLD):
                if program.addresses.get("duet_code_end") != int(header[4], 16) != 0:
                    raise ToolError(f"the report is not from this build of {program.path.name}")
                return program
        raise ToolError(f"the ELF file of {header[1]} was not given")

    def _name(self, header: re.Match[str]) -> str:
        """S-World prints no text of the guest's, only where the name is."""
        try:
            program = self._program(header)
        except ToolError:
            return header[2]
        if "duet_cpu" in program.addresses and "osKernelInitialize" not in program.addresses:
            return "main"
        linked = program.constant(int(header[3], 16), _LONGEST_NAME).partition(b"\0")[0]
        return header[2] or re.sub(r"[^ -Z_a-z]", "?", linked.decode("latin-1"))

    def _title(self, header: re.Match[str]) -> str:
        name = self._name(header)
        thread = f'thread "{name}"' if name else "a thread without a name"
        place = thread if int(header[6], 16) & PS_UM else f"a handler that interrupted {thread}"
        return f"  {header[1]}, in {place}: pc={header[5]} ps={header[6]}"

    def _explain(self, header: re.Match[str], base: int, words: str) -> list[str]:
        program = self._program(header)
        a = [self._a[n] for n in range(16)]
        registers = Registers(a, int(header[5], 16), int(header[6], 16))
        pairs = (pair.split("=") for pair in words.split())
        stack = {(base + int(offset)) % 2**32: int(word, 16) for offset, word in pairs}
        if base == registers.a[1]:
            frames = backtrace.walk(program, registers, stack.get)
        else:
            frames = backtrace.walk_remains(program, registers.pc, base, stack.get)

        hint = None
        has_run_off = registers.ps & PS_UM and hints.has_left_its_stacks(program, registers)
        if self._overflowed or has_run_off:
            repeats = len(frames) - len({frame.address for frame in frames})
            hint = hints.for_overflow(self._name(header) in ("main", "idle"), repeats > 2)
            hint = hint if self._overflowed else f"a stack overflow: {hint}"
        elif self._fault:
            secure = next((each for each in self._programs if not each.is_guest), None)
            hint = hints.for_fault(self._fault, registers, program, secure)
        return backtrace.describe(frames) + ([f"hint: {hint}"] if hint else [])
