# SPDX-License-Identifier: Apache-2.0
"""The likely mistake behind a fault or a message, and what to do about it."""

import re
from dataclasses import dataclass

from .backtrace import PS_UM, Registers, follows_call, unentered_from
from .program import N_WORLD, Program

NO_POLICY = (
    "S-World never gives the core to the guest. Start a policy, such as duet_schedule_idle(), "
    "before osKernelStart(), or call duet_call_ns()."
)

_NULL_PAGE = 4096
_FETCH_CAUSES = (0, 2, 12, 14, 20)
_ACCESS_CAUSES = (3, 13, 15, 28, 29)
_STORE_PROHIBITED = 29
_COPROCESSOR_CAUSES = range(32, 40)

_BY_CAUSE = {
    1: "S-World or a single OS has called a veneer, which only a guest can. Call the service's "
       "function directly.",
    6: "an integer was divided by zero. Check the divisor.",
    8: "only ring 0 may run this instruction.",
    9: "the address is not a multiple of the size of the access, as happens when a pointer to "
       "bytes is cast to a wider type. Copy the value with memcpy().",
    64: "the code has reached a `break` instruction. The compiler makes one of __builtin_trap(), "
        "and of a path that it has proved to use a null pointer or to divide by zero.",
}

_BY_MESSAGE = (
    (r"guest refused: the store holds no image",
     "there is no guest. Give duet-run --guest FILE.img, or duet_add_run() a GUEST."),
    (r"guest refused: the image was linked for another address",
     "a guest is linked to follow a header of 32 bytes at the start of its RAM. Sign it with "
     "duet-image, or give imgtool --header-size 32 and that --load-addr."),
    (r"guest refused: the image's flags must be RAM_LOAD",
     "give imgtool --load-addr with the start of the guest's RAM."),
    (r"guest refused: .*(signature|not signed|key)",
     "sign the guest with the private half of the key that the secure image was built with."),
    (r"guest stopped: it held a mid interrupt back",
     "the guest masked interrupts above level 1 for too long. It needs only `rsil 1`."),
)


@dataclass(frozen=True)
class Fault:
    cause: int
    address: int


def for_message(text: str) -> str | None:
    return next((hint for pattern, hint in _BY_MESSAGE if re.match(pattern, text)), None)


def for_overflow(is_main: bool, is_recursion: bool) -> str:
    more = "raise DUET_MAIN_STACK_SIZE" if is_main else "give the thread a larger stack_size"
    if is_recursion:
        return f"the backtrace repeats itself. Make sure that the recursion ends, or {more}."
    return f"{more}, or make large local variables static."


def has_left_its_stacks(program: Program, registers: Registers) -> bool:
    """Every stack of Duet's lies above the start of the interrupt stack."""
    return 0 < program.addresses.get("duet_interrupt_stack", 0) - registers.a[1] < 2**21


def for_fault(
    fault: Fault, registers: Registers, program: Program, secure: Program | None
) -> str | None:
    if not registers.ps & PS_UM and has_left_its_stacks(program, registers):
        return "an interrupt handler has overflowed its stack. Raise DUET_ISR_STACK_SIZE."
    if fault.cause in _FETCH_CAUSES and not program.function_at(registers.pc):
        return _for_wild_jump(registers, program)
    if fault.cause in _ACCESS_CAUSES:
        return _for_access(fault, program, secure)
    if fault.cause in _COPROCESSOR_CAUSES and "duet_coprocessors" in program.addresses:
        return "an interrupt handler cannot use a coprocessor. Have it wake a thread that does."
    if fault.cause in _COPROCESSOR_CAUSES:
        return "the code uses the FPU or another coprocessor. Add it to the image's REGISTERS."
    if fault.cause == 0:
        return ("the core does not have this instruction, or it is a trap of the compiler's. "
                "Check the image's BOARD, and that nothing has overwritten the code.")
    return _BY_CAUSE.get(fault.cause)


def _for_wild_jump(registers: Registers, program: Program) -> str | None:
    if registers.pc == registers.a[0]:
        return ("a function has returned to an address that is not code. Something has overwritten "
                "its stack; look for a local array that is too short.")
    if not follows_call(program, registers.a[0]) and not unentered_from(program, registers):
        return None
    if registers.pc < _NULL_PAGE:
        return "a call through a null pointer. #1 is the caller."
    return "a call through a pointer that does not lead to this world's code. #1 is the caller."


def _for_access(fault: Fault, program: Program, secure: Program | None) -> str:
    if fault.address < _NULL_PAGE:
        return "a null pointer was used. Check the result of whatever gave it."
    # The hardware's range is in no symbol, but it is aligned and holds the secure image.
    if program.world == N_WORLD and secure and (fault.address ^ secure.executable.entry) < 2**28:
        return "the address is secure, and no guest can reach it. Ask a service for the data."
    if fault.cause == _STORE_PROHIBITED and program.executable.has_code_at(fault.address):
        return "the address is that of code or a constant, such as a string literal. Copy it first."
    return "this world has no such access to that address. See the board's memory map."
