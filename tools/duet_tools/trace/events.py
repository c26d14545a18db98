# SPDX-License-Identifier: Apache-2.0
"""Reads the events of <duet/trace.h>, and works out who had the core at each moment."""

import bisect
import enum
import re
from dataclasses import dataclass, field
from pathlib import Path

from ..binary import elf, elf_sections
from ..errors import ToolError

# Only S-World's console counts, or that of a board, which has no label. A guest could print events.
_LINE = re.compile(r"(\[X?S\] |(?!\[\w+\] ))(.*?)(@@?) ([0-9a-f]+) ([0-9a-f]+) ([0-9a-f]+)\s*")
_CUT_SHORT = re.compile(r"\[X?S\] @@?( [0-9a-f]*){0,3}")
# By the values of src/monitor/leave.h. The others are routine.
_LEAVES = {2: "guest exception", 3: "guest double exception", 4: "guest breakpoint", 5: "guard"}


class Kind(enum.IntEnum):
    THREAD = 0
    SLEEP = 1
    IRQ_BEGIN = 2
    IRQ_END = 3
    GUEST_ENTER = 4
    GUEST_LEAVE = 5
    SERVICE_BEGIN = 6
    SERVICE_END = 7
    SEND = 8
    RECEIVE = 9
    MARK = 10


class Group(enum.IntEnum):
    """In the order of the timeline's lanes."""

    INTERRUPT = 0
    THREAD = 1
    SERVICE = 2
    GUEST = 3
    SLEEP = 4


@dataclass(frozen=True, order=True)
class Lane:
    group: Group
    name: str


GUEST = Lane(Group.GUEST, "guest")
ASLEEP = Lane(Group.SLEEP, "idle")


@dataclass(frozen=True)
class Slice:
    """The lane had the core. Times are microseconds from the first event."""

    lane: Lane
    start: float
    end: float


@dataclass(frozen=True)
class Mark:
    lane: Lane
    time: float
    name: str
    detail: str = ""


@dataclass
class Timeline:
    """The slices follow one another, without a gap unless events were lost."""

    slices: list[Slice] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    events: int = 0
    lost: int = 0


class _Names:
    def __init__(self, firmware: Path) -> None:
        self._segments = elf.read_executable(firmware).segments
        self._functions = {
            symbol.address: symbol.name for symbol in elf_sections.read_image(firmware).symbols
            if symbol.kind == elf_sections.STT_FUNC
        }

    def function(self, address: int) -> str:
        return self._functions.get(address, f"{address:#x}")

    def text(self, address: int) -> str | None:
        for segment in self._segments:
            if address in segment.running:
                raw = segment.contents[address - segment.running.start:].partition(b"\0")[0]
                return re.sub(r"[^ -~]", "?", raw[:40].decode("latin-1"))
        return None


class Reader:
    """Is fed a console's lines, and builds `timeline` from the events among them."""

    def __init__(self, firmware: Path) -> None:
        self.timeline = Timeline()
        self._names = _Names(firmware)
        self._hertz = 0
        self._last_count: int | None = None
        self._elapsed = 0
        self._threads: dict[tuple[int, int], Lane] = {}
        self._forget("main")

    def _forget(self, thread: str) -> None:
        self._thread = Lane(Group.THREAD, thread)
        self._lender: Lane | None = None
        self._lent: list[Lane] = []  # the guest, and then a service that it has called
        self._interrupts: list[Lane] = []
        self._asleep = False
        self._preempted_at: float | None = None
        self._since: float | None = None

    def feed(self, line: str) -> str | None:
        """Return the line without its event, or None if nothing else is on it."""
        if not (match := _LINE.fullmatch(line)):
            return None if _CUT_SHORT.fullmatch(line) else line
        first, second, third = (int(match[n], 16) for n in (4, 5, 6))
        if match[3] == "@@":
            self._hertz = first
            self.timeline.lost += second
            if second:
                self._forget("unknown")
        elif not self._hertz:
            raise ToolError("the trace's first line, which begins with @@, is missing")
        elif second & 0xFF > max(Kind):
            raise ToolError(f"not a known event: {line}")
        else:
            self._advance(first)
            self._apply(Kind(second & 0xFF), second >> 8, third)
        return match[1] + match[2] if match[2] else None

    @property
    def _now(self) -> float:
        return self._elapsed * 1e6 / self._hertz

    @property
    def _owner(self) -> Lane:
        if self._interrupts:
            return self._interrupts[-1]
        if self._asleep:
            return ASLEEP
        return self._lent[-1] if self._lent and self._thread == self._lender else self._thread

    def _advance(self, count: int) -> None:
        if self._last_count is not None:
            self._elapsed += (count - self._last_count) % 2**32
        self._last_count = count
        slices = self.timeline.slices
        if self._since is not None:
            if slices and (slices[-1].lane, slices[-1].end) == (self._owner, self._since):
                self._since = slices.pop().start
            slices.append(Slice(self._owner, self._since, self._now))
        self._since = self._now
        self.timeline.events += 1

    def _mark(self, name: str, detail: str = "") -> None:
        self.timeline.marks.append(Mark(self._owner, self._now, name, detail))

    def _thread_lane(self, address: int, name: int) -> Lane:
        if (address, name) not in self._threads:
            lane = Lane(Group.THREAD, self._names.text(name) or f"thread {len(self._threads)}")
            if lane in self._threads.values():
                lane = Lane(Group.THREAD, f"{lane.name} ({len(self._threads)})")
            self._threads[address, name] = lane
        return self._threads[address, name]

    def _apply(self, kind: Kind, detail: int, word: int) -> None:
        self._asleep = kind == Kind.SLEEP
        match kind:
            case Kind.THREAD:
                self._thread = self._thread_lane(detail, word)
            case Kind.IRQ_BEGIN:
                if self._owner == GUEST:
                    self._mark("guest preempted", f"by line {detail}")
                    self._preempted_at = self._preempted_at or self._now
                name = f"{self._names.function(word)} (line {detail})"
                self._interrupts.append(Lane(Group.INTERRUPT, name if detail < 32 else "no line"))
            case Kind.IRQ_END:
                del self._interrupts[-1:]
            case Kind.GUEST_ENTER:
                self._lender, self._lent = self._thread, [GUEST]
                self._preempted_at = None
            case Kind.GUEST_LEAVE:
                self._lent = []
                if detail in _LEAVES:
                    # The interrupt that the guard let in has been served before this is recorded.
                    time = self._preempted_at or self._now
                    mark = Mark(GUEST, time, _LEAVES[detail])
                    bisect.insort(self.timeline.marks, mark, key=lambda each: each.time)
            case Kind.SERVICE_BEGIN:
                name = self._names.function(word).removesuffix("_service")
                self._lender, self._lent = self._thread, [GUEST, Lane(Group.SERVICE, name)]
            case Kind.SERVICE_END:
                self._preempted_at = None
                del self._lent[1:]
            case Kind.SEND:
                self._mark("message sent", f"{detail} bytes to {word:#x}")
            case Kind.RECEIVE:
                self._mark("message received", f"{detail} bytes for {word:#x}")
            case Kind.MARK:
                self._mark(self._names.text(word) or f"{word:#x}")
