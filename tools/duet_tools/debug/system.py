# SPDX-License-Identifier: Apache-2.0
"""Both worlds at one moment: who has the core, and where every other thread left off.

While S-World serves an SSC, the service counts as part of the guest's thread that called it.
"""

import contextlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from . import kernel, values
from .backtrace import PS_UM, Registers
from .program import S_WORLD, Program
from .remote import Core
from .values import Value

PS_NSM = 1 << 12
SYSCALL = b"\x00\x50\x00"

_CAUSE_SYSCALL = 1


@dataclass(frozen=True)
class Strand:
    """A line of execution. It has no thread in a program that is not on Duet's runtime."""

    program: Program
    thread: kernel.Thread | None
    registers: Registers
    has_core: bool = False
    state: str = ""  # if the thread's own does not say it
    block: str = ""  # all registers, as the stub sent them, if its register windows are gone since

    @property
    def key(self) -> tuple[bool, int]:
        return self.program.is_guest, self.thread.address if self.thread else 0

    @property
    def title(self) -> str:
        with contextlib.suppress(LookupError):
            if self.thread:
                return f"{self.program.world} thread {self.thread.title}"
        return self.program.world

    def describe(self) -> str:
        if not self.thread:
            return self.state
        try:
            used, size = self.thread.stack_use()
            state = self.state or self.thread.describe_state()
            return f"{state}; priority {self.thread.priority}; stack {used} of {size} bytes"
        except LookupError:
            return "its control block is damaged"


class System:
    """It holds only while the core stays stopped. `programs` are the firmware and any guest."""

    def __init__(self, core: Core, programs: Sequence[Program]) -> None:
        self.core = core
        self.firmware = programs[0]
        self.guest = programs[1] if len(programs) > 1 else None
        self.special = core.registers()
        a = [self.special[f"A{n:02}"] for n in range(16)]
        self.live = Registers(a, self.special["PC"], self.special["PS"])
        self.in_guest = self.firmware.world == S_WORLD and bool(self.live.ps & PS_NSM)

    def secure(self, name: str) -> Value:
        return values.variable(self.core, self.firmware, name)

    @cached_property
    def guest_info(self) -> Value | None:
        """The monitor's duet_guest_info_t."""
        with contextlib.suppress(LookupError):
            return self.secure("duet_lifecycle")["info"]
        return None

    @cached_property
    def lender(self) -> int:
        """The address of the thread inside duet_call_ns(), or 0."""
        address = self.firmware.addresses.get("duet_lender")
        return (self.core.word(address) or 0) if address else 0

    @cached_property
    def is_serving(self) -> bool:
        """EPC1 stays at the guest's syscall until the service has returned."""
        at = self.special["EPC1"]
        if not self.guest or self.in_guest or not self.lender:
            return False
        return self.special["EXCCAUSE"] == _CAUSE_SYSCALL and self.guest.constant(at, 3) == SYSCALL

    def _running(self, program: Program) -> kernel.Thread | None:
        with contextlib.suppress(LookupError):
            return kernel.running(self.core, program)
        return None

    @cached_property
    def current(self) -> Strand:
        """The one that has the core."""
        program, state = self.firmware, "running"
        thread = self._running(program)
        if self.guest and self.in_guest:
            program, thread = self.guest, self._running(self.guest)
        elif self.guest and self.is_serving and thread and thread.address == self.lender:
            program, thread = self.guest, self._running(self.guest)
            state = "running a service in S-World"
        elif self.in_guest:
            thread, state = None, "has lent the core to a guest whose ELF file was not found"
        if thread and not self.live.ps & PS_UM and program.is_on_interrupt_stack(self.live.a[1]):
            state = "interrupted by the handler that is running"
        return Strand(program, thread, self.live, True, state)

    @cached_property
    def strands(self) -> list[Strand]:
        found = {self.current.key: self.current}
        for others in (self._of_firmware(), self._of_guest()):
            with contextlib.suppress(LookupError):
                for strand in others:
                    found.setdefault(strand.key, strand)
        return sorted(found.values(), key=lambda strand: strand.program.is_guest)

    def _of_firmware(self) -> Iterator[Strand]:
        running = kernel.running(self.core, self.firmware)
        for thread in (*kernel.listed(self.core, self.firmware), running):
            if thread.address != self.lender:
                yield Strand(self.firmware, thread, thread.registers())
            elif self.is_serving or self.in_guest or not self._lender_was_in_c():
                yield Strand(self.firmware, thread, self._entry_to_guest(), state="lends the core")
            else:
                yield Strand(self.firmware, thread, self._lender_registers())

    def _lender(self) -> kernel.Thread:
        return kernel.thread_at(self.core, self.firmware, self.lender)

    def _lender_was_in_c(self) -> bool:
        resume = self._lender().registers().next_pc
        return self.firmware.function_at(resume) == "duet_monitor_switch_in"

    def _lender_registers(self) -> Registers:
        return self._lender().registers(int(self.secure("duet_monitor")["lender.resume"]))

    def _entry_to_guest(self) -> Registers:
        """As duet_monitor_enter() will return. Its frame is a struct duet_registers."""
        monitor = self.secure("duet_monitor")
        frame = Value(self.core, monitor["guest"].type, int(monitor["lender.sp"]))
        a = frame["a"].words(16)
        a[1] = frame.address + (frame.type.plain().number("byte_size") + 15) // 16 * 16
        return Registers.returning_to(a[0], a)

    def _of_guest(self) -> Iterator[Strand]:
        if not self.guest or not self.guest_info or not int(self.guest_info["starts"]):
            return
        running = self._running(self.guest)
        if self.is_serving and not self.current.program.is_guest:
            state = f"in a service, which {self._lender().describe_state()}"
            yield Strand(self.guest, running, self._lender_registers(),
                         state=state.replace("which ready", "which was preempted"))
        else:
            state = "waits for S-World" if int(self.guest_info["running"]) else "ran last"
            yield Strand(self.guest, running, self.guest_registers(), state=state)
        for thread in kernel.listed(self.core, self.guest):
            yield Strand(self.guest, thread, thread.registers())

    def guest_registers(self) -> Registers:
        """As the guest last left the core."""
        return kernel.saved_registers(self.secure("duet_monitor")["guest"])

    def describe_worlds(self) -> list[str]:
        world = "N-World" if self.in_guest else self.firmware.world
        lines = [f"{world} has the core"]
        if self.guest_info and not int(self.guest_info["running"]):
            reason = self.guest_info["last_end.reason"].text()
            lines.append("the guest has " + (f"ended: {reason}" if reason else "not started"))
        return lines
