# SPDX-License-Identifier: Apache-2.0
"""Running and stepping the core for a debugger, which thinks in threads."""

import select
from collections.abc import Sequence
from dataclasses import dataclass

from .backtrace import SSC_PATH
from .faults import SIGINT, SIGTRAP, FaultWatch
from .program import Program
from .remote import INTERRUPT, Core, Link
from .system import SYSCALL, Strand, System

_LONGEST_WAY_TO_A_SERVICE = 400


@dataclass(frozen=True)
class Stop:
    signal: int
    strand: Strand
    watchpoint: str = ""  # as the stop packet names it


class Session:
    """`debugger` is watched for its interrupt while the core runs."""

    def __init__(self, core: Core, programs: Sequence[Program], debugger: Link) -> None:
        self.core = core
        self.breakpoints: set[int] = set()  # the debugger's
        self.system = System(core, programs)
        self.stop = Stop(SIGTRAP, self.system.current)
        self._programs = programs
        self._debugger = debugger
        self._faults = FaultWatch(programs)
        self._inserted: set[int] = set()

    def strands(self) -> list[Strand]:
        found = {strand.key: strand for strand in self.system.strands}
        return list((found | {self.stop.strand.key: self.stop.strand}).values())

    def reread(self) -> None:
        """Call it when the debugger has changed a register."""
        self.system = System(self.core, self._programs)
        if self.stop.strand.has_core:
            self.stop = Stop(self.stop.signal, self.system.current)

    def step(self, strand: Strand) -> None:
        """One instruction, but the monitor's way into and out of a service counts as none."""
        if not strand.has_core:
            self.run(strand, strand.registers.next_pc)
            return
        guest = self.system.guest if self.system.in_guest else None
        is_call = guest and guest.constant(strand.registers.pc, 3) == SYSCALL
        was_in_c = self._is_in_c()
        stop = self._step()
        for _ in range(_LONGEST_WAY_TO_A_SERVICE if is_call else 0):
            if stop or self.system.in_guest or self._is_in_c() or self._is_at_breakpoint():
                break
            stop = self._step()
        has_returned = self.system.firmware.function_at(self.system.live.pc).startswith(SSC_PATH)
        if not stop and not is_call and was_in_c and has_returned and self.system.is_serving:
            self.run(strand, self.system.special["EPC1"] + len(SYSCALL))
        else:
            self.stop = stop or Stop(SIGTRAP, self.system.current)

    def run(self, awaited: Strand | None = None, at: int | None = None) -> None:
        """Until something stops it, or that strand reaches that address."""
        self._insert({*self.breakpoints, *self._faults.breakpoints, *([at] if at else [])})
        stop = None
        while not stop:
            pc = self.system.live.pc
            # The debugger steps off its own breakpoints, if it knows that the core is there.
            is_known = pc in self.breakpoints and self.stop.strand.has_core
            if pc in self._inserted and not is_known:
                stop = self._step()
            if not stop:
                self.core.resume()
                stop = self._stopped(self._wait())
            has_arrived = (self.system.live.pc, self.system.current.key) == (
                at, awaited and awaited.key
            )
            if not stop and (has_arrived or self._is_at_breakpoint()):
                stop = Stop(SIGTRAP, self.system.current)
        self.stop = stop

    def detach(self) -> None:
        self._insert(set())
        self.core.resume()

    def _insert(self, wanted: set[int]) -> None:
        for address in wanted ^ self._inserted:
            self.core.request(f"{'Z' if address in wanted else 'z'}0,{address:x},2")
        self._inserted = wanted

    def _is_in_c(self) -> bool:
        return self.system.firmware.call_frames.rule_at(self.system.live.pc) is not None

    def _is_at_breakpoint(self) -> bool:
        return self.system.live.pc in self.breakpoints

    def _step(self) -> Stop | None:
        """QEMU takes no interrupt during a step, and ignores breakpoints."""
        return self._stopped(self.core.request("s"))

    def _wait(self) -> str:
        core = self.core.link
        while not core.has_packet():
            if self._debugger.has_packet():
                if self._debugger.receive() == INTERRUPT:
                    core.write(INTERRUPT.encode())
                continue
            for link in select.select([core, self._debugger], [], [])[0]:
                link.fill()
        return core.receive()

    def _stopped(self, packet: str) -> Stop | None:
        """Return None for a plain breakpoint or step."""
        if not packet.startswith("T"):
            raise ConnectionError("the emulator has ended")
        self.system = System(self.core, self._programs)
        if death := self._faults.note(self.system):
            return Stop(death.signal, death.strand)
        watchpoint = "".join(f"{each};" for each in packet.split(";") if "watch:" in each)
        signal = int(packet[1:3], 16)
        is_news = watchpoint or signal == SIGINT
        return Stop(signal, self.system.current, watchpoint) if is_news else None
