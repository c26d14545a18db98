# SPDX-License-Identifier: Apache-2.0
"""Runs QEMU processes side by side under one time limit, merging their consoles."""

import contextlib
import functools
import os
import re
import select
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from .. import process
from . import keyboard
from .console import ConsoleHub, Line, LineSplitter

LineHandler = Callable[[Line], None]

# A board with no power switch of its own ends the run by writing its exit code, as a line, to a
# port that only its S-World can reach.
STATUS_CONSOLE = "status"

# A complaint of the XLS model, or an error of QEMU's own. QEMU's exit status does not tell these
# from the firmware's: it is 1 after a bad option and 0 after SIGTERM.
_FAILURE = re.compile(r"xls: |[^:]*qemu[^:]*: (?!warning: |info: )")
_HARMLESS = "warning: icount sleep disabled and no active timers"
_POLL_SECONDS = 1.0
_LAST_LOOK_POLL_SECONDS = 0.05


@dataclass(frozen=True)
class Emulator:
    """A QEMU command line without serial ports, the consoles' labels and the doorbells' sockets.

    These become the character devices console0... and doorbell0..., which are the board's serial
    ports in that order unless `wiring` has the arguments that connect them. `descriptors` are those
    that the command line itself names. `inputs` are files to type to consoles, by label.
    """

    command: Sequence[str]
    consoles: Sequence[str]
    doorbells: Sequence[int] = ()
    wiring: Sequence[str] = ()
    descriptors: Sequence[int] = ()
    inputs: Mapping[str, Path] = field(default_factory=dict)


@dataclass(frozen=True)
class Outcome:
    """How a run ended. exit_code is the firmware's, and None if it ended in any other way."""

    exit_code: int | None
    timed_out: bool = False
    failure: str | None = None
    abandoned: bool = False  # by the debugger
    whereabouts: Sequence[str] = ()  # of each world, when the time was up


class Companion:
    """Works beside a run, on threads of its own. This one does nothing.

    An emulator stands still while its console is full, so the consoles are served all the while.
    """

    def attention(self) -> Sequence[int]:
        """Return the descriptors by which it asks for attend()."""
        return ()

    def attend(self) -> bool:
        """Called when every line so far has been passed on. Return whether the run is to end."""
        return False

    def look_last(self) -> None:
        """Called on a thread of its own when the time is up, before the emulators are stopped."""


class _Instance:
    """A running emulator. Its own messages go to our stderr, and the first failure is kept."""

    def __init__(self, child: "subprocess.Popen[bytes]", exits_with_code: bool) -> None:
        assert child.stdout is not None
        self.child = child
        self.failure: str | None = None
        self._exits_with_code = exits_with_code
        self._messages = child.stdout.fileno()
        self._splitter = LineSplitter("qemu")

    def fileno(self) -> int:
        return self._messages

    def read_messages(self) -> bool:
        """Return False once the emulator has closed its output, which it does by exiting."""
        data = os.read(self._messages, 65536)
        for line in self._splitter.feed(data) if data else self._splitter.finish():
            if not line.text.endswith(_HARMLESS):
                print(line, file=sys.stderr, flush=True)
            if self.failure is None and _FAILURE.match(line.text):
                self.failure = line.text
        return bool(data)

    def outcome(self) -> Outcome:
        status = self.child.wait()
        if self.failure is None and status < 0:
            return Outcome(None, failure=f"ended by a signal: {signal.strsignal(-status)}")
        if self.failure is None and not self._exits_with_code:
            return Outcome(None, failure="ended before its firmware gave an exit code")
        return Outcome(None, failure=self.failure) if self.failure else Outcome(status)


def supervise(
    emulators: Iterable[Emulator], timeout: float | None, on_line: LineHandler,
    staggered: bool = False, companion: Companion = Companion(),
) -> Outcome:
    """Run until the first emulator exits or fails, or the time is up; then stop them all.

    If staggered, the others start only when the first has written a line.
    """
    first, *waiting = emulators
    with contextlib.closing(ConsoleHub()) as hub:
        with contextlib.ExitStack() as running:
            instances = [_start(first, hub, running)]

            def start_the_others() -> None:
                while waiting:
                    instances.append(_start(waiting.pop(0), hub, running))

            def pass_on(line: Line) -> None:
                on_line(line)
                start_the_others()

            if not staggered:
                start_the_others()
            outcome = _watch(instances, hub, timeout, pass_on, companion)
            if outcome.timed_out:
                _serve_during(companion.look_last, hub, on_line)
        for line in hub.finish():
            if line.label != STATUS_CONSOLE:
                on_line(line)
    return outcome


def _start(emulator: Emulator, hub: ConsoleHub, running: contextlib.ExitStack) -> _Instance:
    ports = {f"console{n}": hub.open_console(label) for n, label in enumerate(emulator.consoles)}
    ports |= {f"doorbell{n}": descriptor for n, descriptor in enumerate(emulator.doorbells)}
    command = [*emulator.command, *emulator.wiring]
    for name, descriptor in ports.items():
        command += ["-chardev", f"socket,id={name},fd={descriptor}"]
        if not emulator.wiring:
            command += ["-serial", f"chardev:{name}"]
    descriptors = [*ports.values(), *emulator.descriptors]
    child = process.child(command, stderr=subprocess.STDOUT, pass_fds=descriptors)
    instance = _Instance(running.enter_context(child), STATUS_CONSOLE not in emulator.consoles)
    for label, source in emulator.inputs.items():
        keyboard.start(source, functools.partial(hub.type_to, label))
    return instance


def _watch(
    instances: Sequence[_Instance], hub: ConsoleHub, timeout: float | None, on_line: LineHandler,
    companion: Companion,
) -> Outcome:
    deadline = time.monotonic() + (float("inf") if timeout is None else timeout)
    while (remaining := deadline - time.monotonic()) > 0:
        sources: list[ConsoleHub | _Instance | int] = [hub, *instances, *companion.attention()]
        ready, _, _ = select.select(sources, [], [], min(remaining, _POLL_SECONDS))
        for line in hub.receive() or ():
            if line.label == STATUS_CONSOLE:
                return _outcome_of(line.text)
            on_line(line)
        for instance in instances:
            if instance in ready and not instance.read_messages():
                return instance.outcome()
            if instance.failure:
                return Outcome(None, failure=instance.failure)
        is_asked = any(descriptor in ready for descriptor in companion.attention())
        if is_asked and hub not in ready and companion.attend():
            return Outcome(None, abandoned=True)
    return Outcome(None, timed_out=True)


def _serve_during(work: Callable[[], None], hub: ConsoleHub, on_line: LineHandler) -> None:
    worker = threading.Thread(target=work, daemon=True)
    worker.start()
    while worker.is_alive():
        select.select([hub], [], [], _LAST_LOOK_POLL_SECONDS)
        for line in hub.receive() or ():
            if line.label != STATUS_CONSOLE:
                on_line(line)


def _outcome_of(status: str) -> Outcome:
    if status.isdigit() and int(status) < 256:
        return Outcome(int(status))
    return Outcome(None, failure=f"its firmware gave '{status}' as an exit code")
