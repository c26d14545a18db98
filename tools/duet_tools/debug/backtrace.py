# SPDX-License-Identifier: Apache-2.0
"""Walks a stack, from a report's few words or from a stopped core's memory."""

import itertools
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..binary import call_frames, symbols
from .program import Program

PS_EXCM, PS_UM, PS_WOE = 1 << 4, 1 << 5, 1 << 18
CALL_SIZE = 3

SSC_PATH = "duet_ssc_"

# Nothing calls the functions whose names begin so, and a backtrace ends there.
_OUTERMOST = (
    "duet_libc_start", "duet_reset", SSC_PATH, "duet_vector_", "duet_interrupt_level",
    "duet_nested_level", "duet_port_serve_nested", "duet_guest_interrupt", "duet_leave_",
    "duet_port_thread_start",
)
_PS_CALLINC_SHIFT = 16
_CALL0, _CALLX0 = 0x05, 0xC0
_RETURNS = (b"\x0d\xf0", b"\x80\x00\x00")
_BYTES_SEARCHED = 8192
_MOST_FRAMES = 256
_MOST_LINES = 32

# Returns the word at an address, or None if it is not known.
Stack = Callable[[int], int | None]


@dataclass(frozen=True)
class Registers:
    a: Sequence[int]
    pc: int
    ps: int
    is_in_call: bool = False  # `pc` is a call that has not returned
    is_spilled: bool = False  # no older frame is in a register window

    @classmethod
    def returning_to(cls, address: int, a: Sequence[int]) -> "Registers":
        return cls(a, (address - CALL_SIZE) % 2**32, PS_UM, is_in_call=True)

    @property
    def next_pc(self) -> int:
        return self.pc + CALL_SIZE * self.is_in_call


class Frame(NamedTuple):
    program: Program
    address: int  # of the call, except in the innermost frame
    is_guess: bool = False


def is_outermost(program: Program, address: int) -> bool:
    return program.function_at(address).startswith(_OUTERMOST)


def rule_at(program: Program, address: int, a0: int | None) -> call_frames.Rule | None:
    """`a0` is that register, in the innermost frame only."""
    rule = program.call_frames.rule_at(address)
    if a0 is None:
        return rule
    # The compiler's information does not say that the frame is gone by the return instruction.
    if program.constant(address, 3).startswith(_RETURNS):
        return call_frames.LEAF
    is_leaf = follows_call(program, a0) and program.function_at(a0) != program.function_at(address)
    return rule or (call_frames.LEAF if is_leaf else None)


def unwind(rule: call_frames.Rule, a: Sequence[int | None], stack: Stack) -> list[int | None]:
    """Return the caller's registers, with the return address in a0."""
    base = a[rule.base]
    if base is None:
        return [None, *a[1:]]
    caller = list(a)
    caller[1] = base + rule.size
    for register, offset in rule.saved.items():
        caller[register] = stack(base + rule.size + offset)
    return caller


def _instruction_before(program: Program, return_address: int) -> int:
    return int.from_bytes(program.constant(return_address - CALL_SIZE, CALL_SIZE), "little")


def follows_call(program: Program, address: int) -> bool:
    if not program.function_at(address - CALL_SIZE):
        return False
    word = _instruction_before(program, address)
    return word & 0x3F == _CALL0 or word & 0xFFF0FF == _CALLX0


def walk(program: Program, registers: Registers, stack: Stack) -> list[Frame]:
    if registers.ps & PS_WOE:
        frames = _windowed_frames(program, registers, stack)
    else:
        frames = _frames(Frame(program, registers.pc), list(registers.a), stack)
    return list(itertools.islice(frames, _MOST_FRAMES))


def without_call_size(program: Program, return_address: int) -> int:
    """A windowed call keeps its size in the address's two highest bits."""
    return return_address & 0x3FFFFFFF | program.executable.entry & 0xC0000000


def unentered_from(program: Program, registers: Registers) -> int | None:
    """Return the return address of a windowed call that has gone where there is no code.

    No `entry` has moved the register window, so it is still the caller's.
    """
    size = registers.ps >> _PS_CALLINC_SHIFT & 3
    if not size or program.function_at(registers.pc):
        return None
    address = without_call_size(program, registers.a[4 * size])
    word = _instruction_before(program, address)
    return address if word & 0xFFF0FF == _CALLX0 | size << 4 else None


def spilled_caller(sp: int, stack: Stack) -> tuple[int, int]:
    """Return a0 and a1 of the caller of a windowed frame, which are spilled just below that."""
    return stack(sp - 16) or 0, stack(sp - 12) or 0


def _windowed_frames(program: Program, registers: Registers, stack: Stack) -> Iterator[Frame]:
    """Unless they are spilled, the older frames are in registers that are not at hand."""
    caller = unentered_from(program, registers)
    if not caller and not program.function_at(registers.pc) and registers.pc >> 30:
        # The report of a switch: this is a return address, and a0 is stale.
        yield Frame(program, without_call_size(program, registers.pc) - CALL_SIZE)
        return
    yield Frame(program, registers.pc)
    a0, sp = registers.a[:2]
    address = registers.pc
    if caller:
        address = caller - CALL_SIZE
        yield Frame(program, address)
    while not is_outermost(program, address):
        address = without_call_size(program, a0) - CALL_SIZE
        if not program.function_at(address):
            return
        yield Frame(program, address)
        a0, sp = spilled_caller(sp, stack) if registers.is_spilled else (0, 0)


def walk_remains(program: Program, pc: int, base: int, stack: Stack) -> list[Frame]:
    """For a stack pointer that is lost. Goes on with the first frame that it finds above `base`."""
    frames = [Frame(program, pc)]
    if found := _search(program, stack, base):
        first = Frame(program, found[1] - CALL_SIZE, is_guess=True)
        a: list[int | None] = [found[0] if n == 1 else None for n in range(16)]
        frames += itertools.islice(_frames(first, a, stack), _MOST_FRAMES)
    return frames


def _frames(frame: Frame, a: list[int | None], stack: Stack) -> Iterator[Frame]:
    program = frame.program
    while True:
        yield frame
        if is_outermost(program, frame.address):
            return
        sp = a[1] or 0
        rule = rule_at(program, frame.address, a[0])
        a = unwind(rule, a, stack) if rule else [None, *a[1:]]
        caller, a[0], is_guess = a[0], None, frame.is_guess
        if caller is not None and program.ends_thread(caller):
            return
        if caller is None or not follows_call(program, caller):
            if not (found := _search(program, stack, sp)):
                return
            (a[1], caller), is_guess = found, True
        frame = Frame(program, caller - CALL_SIZE, is_guess)


def _search(program: Program, stack: Stack, sp: int) -> tuple[int, int] | None:
    """Return the top of the next frame and its return address, which is a frame's highest word."""
    for address in range(sp, sp + _BYTES_SEARCHED, 4):
        word = stack(address)
        if word and program.ends_thread(word):
            break
        if word and follows_call(program, word):
            return address + 4, word
    return None


def describe(frames: Sequence[Frame]) -> list[str]:
    """Return a line for each call, inlined ones too. Repeats of a call take one line."""
    lines: list[str] = []
    depth = itertools.count()
    for frame, repeats in itertools.groupby(frames):
        function = frame.program.function_at(frame.address)
        places = symbols.places(frame.program.path, frame.address) if function else []
        for place in places or [symbols.Place("??", "")]:
            lines.append(
                f"#{next(depth)} {frame.address:#010x} in {place.function or function}"
                + (f" at {place.location}" if place.location else "")
                + (" (a guess)" if frame.is_guess else "")
            )
        if more := len(list(repeats)) - 1:
            lines[-1] += f", and {more} more like it"
    return lines if len(lines) <= _MOST_LINES else [*lines[:_MOST_LINES], "..."]
