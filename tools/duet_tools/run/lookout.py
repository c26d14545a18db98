# SPDX-License-Identifier: Apache-2.0
"""Looks into a run that does not end, through the emulator's debugging stub."""

import contextlib
import socket
import threading
import time
from collections.abc import Callable, Sequence

from ..debug import whereabouts
from ..debug.program import Program
from ..debug.remote import Core
from ..debug.system import System
from ..errors import ToolError
from .supervisor import Companion

_PATIENCE_SECONDS = 5.0
_WATCH_SECONDS = 3.0
_LOOKS_PAST_A_HANDLER = 8
_BETWEEN_LOOKS_SECONDS = 0.03


class Lookout(Companion):
    def __init__(self, stub: socket.socket, programs: Sequence[Program]) -> None:
        self.whereabouts: list[str] = []
        self._core = Core(stub, _PATIENCE_SECONDS)
        self._programs = programs
        self._turn = threading.Lock()
        self._over = threading.Event()

    def __enter__(self) -> "Lookout":
        return self

    def __exit__(self, *_: object) -> None:
        self._over.set()

    def look_last(self) -> None:
        with self._turn:
            self._over.set()
            try:
                self.whereabouts += whereabouts.describe(self._halt_outside_a_handler())
            except (OSError, LookupError, ToolError) as error:
                self.whereabouts.append(f"cannot see more of where the firmware is: {error}")

    def _halt_outside_a_handler(self) -> System:
        """A handler that is merely passing, such as the tick's, would hide the real cause."""
        for _ in range(_LOOKS_PAST_A_HANDLER):
            self._core.halt()
            system = System(self._core, self._programs)
            current = system.current
            if not current.program.is_on_interrupt_stack(current.registers.a[1]):
                return system
            self._core.resume()
            time.sleep(_BETWEEN_LOOKS_SECONDS)
        self._core.halt()
        return System(self._core, self._programs)

    def keep_watch(self, on_advice: Callable[[str], None]) -> None:
        """For someone who is waiting: tell of each dead end that two looks in a row have found."""

        def watch() -> None:
            last: set[str] = set()
            told: set[str] = set()
            with contextlib.suppress(OSError, LookupError, ToolError):
                while not self._over.wait(_WATCH_SECONDS):
                    found = self._dead_ends()
                    for hint in sorted(found & last - told):
                        on_advice(f"hint: {hint}")
                    told, last = told | found & last, found

        threading.Thread(target=watch, daemon=True).start()

    def _dead_ends(self) -> set[str]:
        with self._turn:
            if self._over.is_set():
                return set()
            self._core.halt()
            try:
                return set(whereabouts.dead_ends(System(self._core, self._programs)))
            finally:
                self._core.resume()
