# SPDX-License-Identifier: Apache-2.0
"""Catches faults and panics for the debugger.

It notes the registers where one begins, lets the report be printed, and stops before the world
ends. The debugger is shown the noted registers, so it finds the thread at the faulting instruction.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from .backtrace import PS_EXCM, Registers
from .program import Program
from .system import Strand, System

# The signals, as GDB numbers them.
SIGINT, SIGILL, SIGTRAP, SIGABRT, SIGFPE, SIGBUS, SIGSEGV = 2, 4, 5, 6, 8, 10, 11

_SIGNAL_OF_CAUSE = {0: SIGILL, 1: SIGILL, 6: SIGFPE, 8: SIGILL, 9: SIGBUS, 32: SIGILL, 64: SIGILL}
_CAUSE_DEBUG = 64
_ENTRY_OPCODE, _ENTRY_SIZE = b"\x36", 3
_BEGINNINGS = (
    "duet_report_exception", "duet_report_double", "duet_report_break", "duet_panic",
    "duet_port_stack_overflow",
)
_WORLD_ENDS, _GUEST_HAS_ENDED = "duet_world_abort", "duet_board_guest_reset"


@dataclass(frozen=True)
class Death:
    signal: int
    strand: Strand


class FaultWatch:
    def __init__(self, programs: Sequence[Program]) -> None:
        self.breakpoints = dict(self._places(programs))
        self._begun: dict[bool, Death] = {}
        self._guest_crashes = 0
        self._guest_has_reported = False

    @staticmethod
    def _places(programs: Sequence[Program]) -> Iterator[tuple[int, str]]:
        for program in programs:
            for name in (*_BEGINNINGS, _WORLD_ENDS, _GUEST_HAS_ENDED):
                if address := program.addresses.get(name):
                    # GDB misreads a windowed function's frame until its `entry` has run.
                    is_windowed = program.constant(address, 1) == _ENTRY_OPCODE
                    yield address + _ENTRY_SIZE * is_windowed, name

    def note(self, system: System) -> Death | None:
        """Call it at every stop. Returns the death to show, once that has been reported."""
        place = self.breakpoints.get(system.live.pc)
        if place == _WORLD_ENDS:
            self._guest_has_reported |= system.in_guest
            return self._begun.pop(system.in_guest, None)
        if place == _GUEST_HAS_ENDED:
            return self._crash_of_guest(system)
        if place:
            self._begun.setdefault(system.in_guest, _beginning(system, place))
        return None

    def _crash_of_guest(self, system: System) -> Death | None:
        """One that the monitor has caught, and that the guest itself knows nothing of."""
        info = system.guest_info
        if not info or int(info["crashes"]) == self._guest_crashes:
            return None
        self._guest_crashes = int(info["crashes"])
        self._begun.pop(True, None)
        has_reported, self._guest_has_reported = self._guest_has_reported, False
        if has_reported:
            return None
        guests = (each for each in system.strands if each.program.is_guest)
        signal = _SIGNAL_OF_CAUSE.get(int(info["last_end.cause"]), SIGSEGV)
        strand = next(guests, system.current)
        at_fault = replace(strand.registers, ps=strand.registers.ps & ~PS_EXCM)
        return Death(signal, replace(strand, registers=at_fault))


def _beginning(system: System, place: str) -> Death:
    strand = replace(system.current, has_core=False, block=system.core.request("g"))
    special = system.special
    if place == "duet_panic":
        return Death(SIGABRT, strand)
    if place == "duet_port_stack_overflow":
        # The switch calls it on the interrupt stack, once it has saved the thread.
        if strand.thread and strand.program.is_on_interrupt_stack(system.live.a[1]):
            strand = replace(strand, registers=strand.thread.registers())
        return Death(SIGSEGV, strand)
    pc, cause = special["EPC1"], special["EXCCAUSE"]
    if place == "duet_report_double":
        pc = special["DEPC"]
    elif place == "duet_report_break":
        pc, cause = special[f"EPC{system.live.ps & 0xF}"], _CAUSE_DEBUG
    a = [system.live.a[0], special["EXCSAVE1"], *system.live.a[2:]]
    registers = Registers(a, pc, system.live.ps & ~PS_EXCM)
    return Death(_SIGNAL_OF_CAUSE.get(cause, SIGSEGV), replace(strand, registers=registers))
