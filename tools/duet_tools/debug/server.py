# SPDX-License-Identifier: Apache-2.0
"""Stands between GDB and the emulator's stub, and shows both worlds' threads as GDB's threads."""

import re
from collections.abc import Callable, Sequence
from xml.sax.saxutils import escape, quoteattr

from . import whereabouts
from .backtrace import PS_WOE, Registers
from .program import Program
from .remote import INTERRUPT, Core, Link
from .session import Session
from .system import Strand

_FEATURES = "PacketSize=1000;QStartNoAckMode+;qXfer:threads:read+;vContSupported+"
_REFUSAL = "E01"
_DIGITS = 8  # of a register


class DebuggerLeft(Exception):
    """It has asked for the run to end, or has gone."""


class Server:
    """`offset_of` gives the place of a register, in bytes, in the block of all.

    `show_consoles` returns when all that the firmware has printed has been shown.
    """

    def __init__(
        self, debugger: Link, core: Core, programs: Sequence[Program],
        offset_of: Callable[[str], int], show_consoles: Callable[[], None],
    ) -> None:
        self._debugger = debugger
        self._core = core
        self._offset_of = offset_of
        self._show_consoles = show_consoles
        self._session = Session(core, programs, debugger)
        self._numbers: dict[tuple[bool, int], int] = {}
        self._selected = 0
        self._acknowledges = True

    def serve(self) -> None:
        """Return when the debugger detaches. Raises ConnectionError if the emulator ends."""
        while True:
            packet = self._debugger.receive()
            if packet == INTERRUPT:
                continue
            if self._acknowledges:
                self._debugger.write(b"+")
            self._debugger.send(self._answer(packet))
            if packet.startswith("D"):
                self._session.detach()
                return

    def _answer(self, packet: str) -> str:
        match re.split(r"[:;,]", packet):
            case ["qSupported", *_]:
                return _FEATURES
            case ["QStartNoAckMode"]:
                self._acknowledges = False
                return "OK"
            case ["?"]:
                return self._stop_packet()
            case ["qC"]:
                return f"QC{self._number(self._session.stop.strand):x}"
            case ["qfThreadInfo"]:
                return "m" + ",".join(f"{self._number(each):x}" for each in self._session.strands())
            case ["qsThreadInfo"]:
                return "l"
            case ["qXfer", "threads", "read", _, offset, length]:
                rest = self._thread_list()[int(offset, 16):]
                return "m" + rest[:int(length, 16)] if rest else "l"
            case ["qAttached", *_]:
                return "0"
            case ["qRcmd", command]:
                return self._command(bytes.fromhex(command).decode("latin-1"))
            case ["Z0" | "Z1", address, _]:
                self._session.breakpoints.add(int(address, 16))
                return "OK"
            case ["z0" | "z1", address, _]:
                self._session.breakpoints.discard(int(address, 16))
                return "OK"
            case ["vCont?"]:
                return "vCont;c;C;s;S"
            case ["vCont", *_]:
                stepped = re.search(r";[sS]\w*(?::([-\w]+))?", packet)
                return self._go(bool(stepped), int(stepped[1] or "0", 16) if stepped else 0)
            case ["vKill", *_] | ["k"]:
                self._debugger.send("OK")
                raise DebuggerLeft
        return self._answer_letter(packet[:1], packet[1:])

    def _answer_letter(self, letter: str, rest: str) -> str:
        match letter:
            case "c" | "C" | "s" | "S":
                return self._go(letter in "sS", 0)
            case "H":
                self._selected = int(rest[1:], 16) if rest[0] == "g" else self._selected
                return "OK"
            case "T":
                return "OK" if self._strand(int(rest, 16)) else _REFUSAL
            case "g":
                return self._read_registers()
            case "G":
                return self._write_registers(rest)
            case "D":
                return "OK"
            case "m" | "M" | "Z" | "z":
                return self._core.request(letter + rest)
        return ""

    def _number(self, strand: Strand) -> int:
        return self._numbers.setdefault(strand.key, len(self._numbers) + 1)

    def _strand(self, number: int) -> Strand | None:
        stopped = self._session.stop.strand
        if number <= 0 or number == self._number(stopped):
            return stopped
        return {self._number(each): each for each in self._session.strands()}.get(number)

    def _go(self, is_step: bool, number: int) -> str:
        if is_step and (strand := self._strand(number)):
            self._session.step(strand)
        else:
            self._session.run()
        self._selected = 0
        self._show_consoles()
        return self._stop_packet()

    def _stop_packet(self) -> str:
        stop = self._session.stop
        return f"T{stop.signal:02x}thread:{self._number(stop.strand):x};{stop.watchpoint}"

    def _thread_list(self) -> str:
        threads = "".join(
            f'<thread id="{self._number(each):x}" name={quoteattr(_short_title(each))}>'
            f"{escape(each.describe())}</thread>" for each in self._session.strands()
        )
        # These four would need the protocol's escapes.
        return re.sub(r"[#$}*]", lambda match: "?", f"<threads>{threads}</threads>")

    def _read_registers(self) -> str:
        strand = self._strand(self._selected)
        if not strand:
            return _REFUSAL
        block = strand.block or self._core.request("g")
        return block if strand.has_core else self._with(block, strand.registers)

    def _with(self, block: str, registers: Registers) -> str:
        """A core with register windows has a0 to a15 last in the block, and any other first."""
        def digits(*words: int) -> str:
            return b"".join(word.to_bytes(4, "little") for word in words).hex()

        def put(block: str, name: str, word: int) -> str:
            at = 2 * self._offset_of(name)
            return block[:at] + digits(word) + block[at + _DIGITS:]

        a = digits(*registers.a)
        is_windowed = registers.ps & PS_WOE
        if registers.is_in_call:
            # What the call does not preserve is unknown, which GDB is told by x.
            a = a[:2 * _DIGITS] + "x" * 10 * _DIGITS + a[12 * _DIGITS:]
            a = a[:2 * _DIGITS].ljust(len(a), "x") if is_windowed else a
        if is_windowed and registers.is_spilled:
            block = put(block, "windowstart", 0)
        elif is_windowed:
            # GDB unwinds by the physical registers, where S-World or the report has used these.
            at = 2 * self._offset_of("windowbase")
            first = 4 * int(block[at:at + 2], 16)
            count = sum(name.startswith("AR") for name in self._session.system.special)
            for number, word in enumerate(registers.a, first):
                block = put(block, f"ar{number % count}", word)
        block = put(put(block, "pc", registers.pc), "ps", registers.ps)
        return a + block[len(a):] if self._offset_of("a0") == 0 else block[:-len(a)] + a

    def _write_registers(self, block: str) -> str:
        strand = self._strand(self._selected)
        if not strand or not strand.has_core:
            return _REFUSAL
        answer = self._core.request("G" + block)
        self._session.reread()
        return answer

    def _command(self, command: str) -> str:
        system = self._session.system
        match command:
            case "world":
                current = system.current
                lines = [*system.describe_worlds(), f"{current.title}: {current.state}"]
            case "threads":
                lines = [f"{each.title}: {each.describe()}" for each in self._session.strands()]
            case "where":
                lines = list(whereabouts.describe(system))
            case _:
                lines = ["the commands are world, threads and where"]
        for line in lines:
            self._debugger.send("O" + f"{line}\n".encode().hex())
        return "OK"


def _short_title(strand: Strand) -> str:
    return strand.title.replace(" thread ", " ").replace('"', "")
