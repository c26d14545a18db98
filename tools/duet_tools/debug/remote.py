# SPDX-License-Identifier: Apache-2.0
"""GDB's remote protocol, and the emulator's core as its stub shows it."""

import os
import re
import select
import socket

INTERRUPT = "\x03"

_PACKET = re.compile(rb"(\x03)|\$([^#]*)#..", re.DOTALL)
_REGISTER = re.compile(r"(\w+)=([0-9a-f]{8})\b")
_BLOCK = 1024


class Link:
    """Packets over a pair of descriptors, which lose nothing, so checksums go unchecked.

    When the other side has gone, `at_end` is raised.
    """

    def __init__(self, incoming: int, outgoing: int, at_end: type[Exception] = ConnectionError):
        self._at_end = at_end
        self._incoming, self._outgoing = incoming, outgoing
        self._pending = b""

    def fileno(self) -> int:
        return self._incoming

    def write(self, data: bytes) -> None:
        try:
            while data:
                data = data[os.write(self._outgoing, data):]
        except ConnectionError as error:
            raise self._at_end from error

    def send(self, packet: str) -> None:
        body = packet.encode("latin-1")
        self.write(b"$%s#%02x" % (body, sum(body) % 256))

    def has_packet(self) -> bool:
        return bool(_PACKET.search(self._pending))

    def fill(self, patience: float | None = None) -> None:
        """Raises TimeoutError after `patience` seconds."""
        if not select.select([self], [], [], patience)[0]:
            raise TimeoutError("the emulator does not answer")
        try:
            data = os.read(self._incoming, 65536)
        except ConnectionError:
            data = b""
        if not data:
            raise self._at_end("the connection was closed")
        self._pending += data

    def receive(self, patience: float | None = None) -> str:
        while not (match := _PACKET.search(self._pending)):
            self.fill(patience)
        self._pending = self._pending[match.end():]
        return (match[1] or match[2]).decode("latin-1")


class Core:
    """QEMU needs no acknowledgements, and any byte that reaches it while it runs stops it."""

    def __init__(self, stub: socket.socket, patience: float | None) -> None:
        self.link = Link(stub.fileno(), stub.fileno())
        self._patience = patience
        self._blocks: dict[int, bytes] = {}

    def request(self, packet: str) -> str:
        """Return the answer. Whatever the packet is, it may change memory."""
        self._blocks.clear()
        return self._exchange(packet)

    def _exchange(self, packet: str) -> str:
        self.link.send(packet)
        return self.link.receive(self._patience)

    def resume(self) -> None:
        self._blocks.clear()
        self.link.send("c")

    def halt(self) -> None:
        self.link.write(INTERRUPT.encode())
        self.link.receive(self._patience)

    def registers(self) -> dict[str, int]:
        """By their names in capitals. Their numbers would differ from core to core."""
        text = ""
        answer = self._exchange("qRcmd," + b"info registers".hex())
        while answer not in ("OK", ""):
            text += bytes.fromhex(answer[1:]).decode("latin-1")
            answer = self.link.receive(self._patience)
        return {name: int(value, 16) for name, value in _REGISTER.findall(text)}

    def read(self, address: int, size: int) -> bytes:
        """Raises LookupError if there is no memory."""
        first = address - address % _BLOCK
        data = b"".join(self._block(each) for each in range(first, address + size, _BLOCK))
        return data[address - first:][:size]

    def _block(self, address: int) -> bytes:
        if address not in self._blocks:
            answer = self._exchange(f"m{address % 2**32:x},{_BLOCK:x}")
            if len(answer) != 2 * _BLOCK:
                raise LookupError(f"no memory at {address:#010x}")
            self._blocks[address] = bytes.fromhex(answer)
        return self._blocks[address]

    def word(self, address: int) -> int | None:
        try:
            return int.from_bytes(self.read(address, 4), "little")
        except LookupError:
            return None
