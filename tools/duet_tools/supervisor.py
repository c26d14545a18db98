# SPDX-License-Identifier: Apache-2.0
"""Runs QEMU processes side by side under one time limit, merging their consoles."""

import contextlib
import os
import re
import select
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from . import process
from .console import ConsoleHub, Line, LineSplitter

LineHandler = Callable[[Line], None]

# A complaint of the XLS model, or an error of QEMU's own. QEMU's exit status does not tell these
# from the firmware's: it is 1 after a bad option and 0 after SIGTERM.
_FAILURE = re.compile(r"xls: |[^:]*qemu[^:]*: (?!warning: |info: )")
_POLL_SECONDS = 1.0


@dataclass(frozen=True)
class Emulator:
    """A QEMU command line without serial ports, and the labels of those ports in order."""

    command: Sequence[str]
    consoles: Sequence[str]


@dataclass(frozen=True)
class Outcome:
    """How a run ended. exit_code is the firmware's, and None after a time-out or a failure."""

    exit_code: int | None
    timed_out: bool = False
    failure: str | None = None


class _Instance:
    """A running emulator. Its own messages go to our stderr, and the first failure is kept."""

    def __init__(self, child: "subprocess.Popen[bytes]") -> None:
        assert child.stdout is not None
        self.child = child
        self.failure: str | None = None
        self._messages = child.stdout.fileno()
        self._splitter = LineSplitter("qemu")

    def fileno(self) -> int:
        return self._messages

    def read_messages(self) -> bool:
        """Return False once the emulator has closed its output, which it does by exiting."""
        data = os.read(self._messages, 65536)
        for line in self._splitter.feed(data) if data else self._splitter.finish():
            print(line, file=sys.stderr, flush=True)
            if self.failure is None and _FAILURE.match(line.text):
                self.failure = line.text
        return bool(data)

    def outcome(self) -> Outcome:
        status = self.child.wait()
        if self.failure is None and status < 0:
            return Outcome(None, failure=f"ended by a signal: {signal.strsignal(-status)}")
        return Outcome(None, failure=self.failure) if self.failure else Outcome(status)


def supervise(
    emulators: Iterable[Emulator], timeout: float | None, on_line: LineHandler
) -> Outcome:
    """Run until the first emulator exits or fails, or the time is up; then stop them all."""
    with contextlib.closing(ConsoleHub()) as hub:
        with contextlib.ExitStack() as running:
            instances = [_start(emulator, hub, running) for emulator in emulators]
            outcome = _watch(instances, hub, timeout, on_line)
        for line in hub.finish():
            on_line(line)
    return outcome


def _start(emulator: Emulator, hub: ConsoleHub, running: contextlib.ExitStack) -> _Instance:
    command = list(emulator.command)
    descriptors = [hub.open_console(label) for label in emulator.consoles]
    for index, descriptor in enumerate(descriptors):
        command += ["-chardev", f"socket,id=console{index},fd={descriptor}"]
        command += ["-serial", f"chardev:console{index}"]
    child = process.child(command, stderr=subprocess.STDOUT, pass_fds=descriptors)
    return _Instance(running.enter_context(child))


def _watch(
    instances: Sequence[_Instance], hub: ConsoleHub, timeout: float | None, on_line: LineHandler
) -> Outcome:
    sources: list[ConsoleHub | _Instance] = [hub, *instances]
    deadline = time.monotonic() + (float("inf") if timeout is None else timeout)
    while (remaining := deadline - time.monotonic()) > 0:
        ready, _, _ = select.select(sources, [], [], min(remaining, _POLL_SECONDS))
        for line in hub.receive() or ():
            on_line(line)
        for instance in instances:
            if instance in ready and not instance.read_messages():
                return instance.outcome()
            if instance.failure:
                return Outcome(None, failure=instance.failure)
    return Outcome(None, timed_out=True)
