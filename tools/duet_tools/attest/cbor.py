# SPDX-License-Identifier: Apache-2.0
"""As much of CBOR (RFC 8949) as a token may use: no floats and no indefinite lengths."""

from dataclasses import dataclass

from ..errors import ToolError

_UNSIGNED, _NEGATIVE, _BYTES, _TEXT, _ARRAY, _MAP, _TAG, _SIMPLE = range(8)
_SIMPLE_VALUES = {20: False, 21: True, 22: None}
_DEEPEST = 16


@dataclass(frozen=True)
class Tagged:
    tag: int
    value: object


class _Reader:
    def __init__(self, data: bytes) -> None:
        self.data = data
        self.position = 0

    def take(self, size: int) -> bytes:
        if size > len(self.data) - self.position:
            raise ToolError("the CBOR is cut short")
        self.position += size
        return self.data[self.position - size:self.position]

    def item(self, depth: int) -> object:
        major, number = divmod(self.take(1)[0], 32)
        if major == _SIMPLE and number in _SIMPLE_VALUES:
            return _SIMPLE_VALUES[number]
        if major == _SIMPLE or number > 27:
            raise ToolError("the CBOR has a float, an indefinite length or a reserved code")
        if depth > _DEEPEST:
            raise ToolError("the CBOR is nested too deeply")
        if number >= 24:
            number = int.from_bytes(self.take(1 << (number - 24)), "big")

        if major == _BYTES:
            return self.take(number)
        if major == _TEXT:
            return self.text(number)
        if major == _ARRAY:
            return [self.item(depth + 1) for _ in range(number)]
        if major == _MAP:
            return self.map(number, depth + 1)
        if major == _TAG:
            return Tagged(number, self.item(depth + 1))
        return -1 - number if major == _NEGATIVE else number

    def text(self, size: int) -> str:
        try:
            return self.take(size).decode()
        except UnicodeDecodeError as error:
            raise ToolError("the CBOR has text that is not UTF-8") from error

    def map(self, count: int, depth: int) -> dict[object, object]:
        entries: dict[object, object] = {}
        for _ in range(count):
            key = self.item(depth)
            if type(key) not in (int, str) or key in entries:
                raise ToolError("the CBOR has a key that is repeated, or neither number nor text")
            entries[key] = self.item(depth)
        return entries


def decode(data: bytes) -> object:
    """Return the one item that `data` holds. Raises ToolError."""
    reader = _Reader(data)
    item = reader.item(0)
    if reader.position != len(data):
        raise ToolError("the CBOR has bytes after its end")
    return item


def byte_string(data: bytes) -> bytes:
    """Encode `data`, with the shortest head."""
    if len(data) < 24:
        return bytes([_BYTES << 5 | len(data)]) + data
    order = next(order for order in range(4) if len(data) >> (8 << order) == 0)
    return bytes([_BYTES << 5 | 24 + order]) + len(data).to_bytes(1 << order, "big") + data
