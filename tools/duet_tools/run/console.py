# SPDX-License-Identifier: Apache-2.0
"""Turns the bytes of several consoles into one ordered stream of labelled lines."""

import re
import socket
import time
from collections.abc import Iterator
from dataclasses import dataclass

MAX_LINE_BYTES = 1024

_MAX_DATAGRAM_BYTES = 65536
_RETRY_SECONDS = 0.005
_UNPRINTABLE = re.compile(r"[^\t\x20-\x7e]")
# No console may spell a label: neither a pattern nor a wrapped terminal row could tell it from
# the real one.
_LABEL_START = re.compile(r"\[(?=(?:[AX]?[SN]|single)\])")


@dataclass(frozen=True)
class Line:
    label: str
    text: str

    def __str__(self) -> str:
        return f"[{self.label}] {self.text}"


def printable(raw: bytes) -> str:
    r"""Return the bytes as plain ASCII, with \xNN for all that could mislead a reader."""
    text = raw.decode("latin-1")
    for pattern in (_UNPRINTABLE, _LABEL_START):
        text = pattern.sub(lambda match: f"\\x{ord(match[0]):02x}", text)
    return text


class LineSplitter:
    """Cuts a byte stream into printable lines, holding at most MAX_LINE_BYTES of it."""

    def __init__(self, label: str) -> None:
        self._label = label
        self._pending = b""

    def feed(self, data: bytes) -> Iterator[Line]:
        self._pending += data
        while True:
            end = self._pending.find(b"\n", 0, MAX_LINE_BYTES + 1)
            if end >= 0:
                yield self._take(end, skip=1)
            elif len(self._pending) > MAX_LINE_BYTES:
                yield self._take(MAX_LINE_BYTES)
            else:
                return

    def finish(self) -> Iterator[Line]:
        if self._pending:
            yield self._take(len(self._pending))

    def _take(self, length: int, skip: int = 0) -> Line:
        raw, self._pending = self._pending[:length], self._pending[length + skip:]
        return Line(self._label, printable(raw.removesuffix(b"\r")))


class ConsoleHub:
    """Receives every console of a run, from any number of emulators.

    Each console is a datagram socket, and all send to one receiver. Its single queue keeps the
    bytes in the order they were written, which separate pipes cannot, and the kernel vouches for
    each sender's address, so no content can pass for another console's.
    """

    def __init__(self) -> None:
        self._receiver = self._new_socket()
        self._receiver.setblocking(False)
        self._senders: list[socket.socket] = []
        self._addresses: dict[str, bytes] = {}
        self._splitters: dict[bytes, LineSplitter] = {}

    def open_console(self, label: str) -> int:
        """Return the descriptor that an emulator writes this console to. The hub owns it."""
        sender = self._new_socket()
        self._senders.append(sender)
        sender.connect(self._receiver.getsockname())
        self._splitters[sender.getsockname()] = LineSplitter(label)
        self._addresses[label] = sender.getsockname()
        return sender.fileno()

    def type_to(self, label: str, data: bytes) -> None:
        """Waits while the firmware does not read. Raises OSError once the hub is closed."""
        # A UART takes what it has room for, and the rest of a longer datagram would be lost.
        for byte in data:
            while not self._offer(bytes([byte]), self._addresses[label]):
                time.sleep(_RETRY_SECONDS)

    def _offer(self, data: bytes, address: bytes) -> bool:
        try:
            return bool(self._receiver.sendto(data, address))
        except BlockingIOError:
            return False

    def fileno(self) -> int:
        return self._receiver.fileno()

    def receive(self) -> list[Line] | None:
        """Return the lines that the next write completes, or None if no write is waiting."""
        try:
            data, sender = self._receiver.recvfrom(_MAX_DATAGRAM_BYTES)
        except BlockingIOError:
            return None
        splitter = self._splitters.get(sender)
        return list(splitter.feed(data)) if splitter else []

    def finish(self) -> Iterator[Line]:
        """Yield what is left, unfinished lines last. The emulators must have ended."""
        while (lines := self.receive()) is not None:
            yield from lines
        for splitter in self._splitters.values():
            yield from splitter.finish()

    def close(self) -> None:
        for each in (*self._senders, self._receiver):
            each.close()

    @staticmethod
    def _new_socket() -> socket.socket:
        new = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
        new.bind("")  # Linux picks an abstract address, which leaves no file behind.
        return new
