# SPDX-License-Identifier: Apache-2.0
"""Serves a debugger beside a run."""

import contextlib
import os
import socket
import threading
from collections.abc import Sequence

from ..debug import cores
from ..debug.program import Program
from ..debug.remote import Core, Link
from ..debug.server import DebuggerLeft, Server
from ..errors import ToolError
from .supervisor import Companion, Outcome

# In place of a port: standard input and output.
PIPE = 0

_SIGKILL = 9


class Debugging(Companion):
    """Raises ToolError if the port is taken."""

    def __init__(self, port: int, stub: socket.socket, programs: Sequence[Program], board: str):
        self._core = Core(stub, None)
        self._programs = programs
        self._board = board
        self._debugger: Link | None = None
        self._has_left = False
        self._caught_up = threading.Semaphore(0)
        self._resources = contextlib.ExitStack()
        self._bell, self._button = socket.socketpair()
        self._resources.enter_context(self._bell)
        self._resources.enter_context(self._button)
        self._listener = None if port == PIPE else self._listen(port)

    def _listen(self, port: int) -> socket.socket:
        try:
            return self._resources.enter_context(socket.create_server(("127.0.0.1", port)))
        except OSError as error:
            raise ToolError(f"cannot listen on port {port}: {error.strerror}") from error

    def __enter__(self) -> "Debugging":
        threading.Thread(target=self._serve, daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self._resources.close()

    def attention(self) -> Sequence[int]:
        return [self._bell.fileno()]

    def attend(self) -> bool:
        self._bell.recv(1)
        self._caught_up.release()
        return self._has_left

    def tell_end(self, outcome: Outcome) -> None:
        """After the last console line, so that the debugger shows that first."""
        with contextlib.suppress(OSError, DebuggerLeft):
            if self._debugger and not outcome.abandoned:
                code = outcome.exit_code
                self._debugger.send(f"X{_SIGKILL:02x}" if code is None else f"W{code:02x}")

    def _connect(self) -> Link:
        if not self._listener:
            return Link(0, 1, DebuggerLeft)
        connection = self._resources.enter_context(self._listener.accept()[0])
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)
        return Link(connection.fileno(), connection.fileno(), DebuggerLeft)

    def _show_consoles(self) -> None:
        self._button.send(b"!")
        self._caught_up.acquire()

    def _serve(self) -> None:
        try:
            self._debugger = self._connect()
            Server(
                self._debugger, self._core, self._programs,
                lambda name: cores.offset_of(name, self._board), self._show_consoles,
            ).serve()
            self._debugger = None
            return
        except ConnectionError:
            return  # The emulator has ended, and so will the run.
        except DebuggerLeft:
            pass
        except (OSError, LookupError, ToolError) as error:
            os.write(2, f"duet-run: cannot serve the debugger: {error}\n".encode())
        self._has_left = True
        with contextlib.suppress(OSError):
            self._show_consoles()
