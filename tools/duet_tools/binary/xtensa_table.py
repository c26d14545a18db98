# SPDX-License-Identifier: Apache-2.0
"""Decodes a core's own instructions with its opcode table, which the compiler's plug-in holds.

The table gives each instruction's length, the operation in each slot of a wide one, and the
registers that an operation uses. The structures are those of binutils' xtensa-isa-internal.h, up
to the last field that is read.
"""

import ctypes
from collections.abc import Iterator
from ctypes import CFUNCTYPE, POINTER, Structure, c_char, c_char_p, c_int, c_uint32, c_void_p
from pathlib import Path
from typing import Any

from ..errors import ToolError
from . import xtensa_isa
from .xtensa_isa import Use

_Words = POINTER(c_uint32)


def _struct(**fields: Any) -> Any:
    return POINTER(type("Entry", (Structure,), {"_fields_": list(fields.items())}))


_Arguments = _struct(id=c_int, direction=c_char)
_Table = _struct(
    is_big_endian=c_int, longest=c_int, buffer_size=c_int, format_count=c_int,
    formats=_struct(
        name=c_char_p, length=c_int, encode=c_void_p, count=c_int, slots=POINTER(c_int)
    ),
    decode_format=CFUNCTYPE(c_int, _Words), decode_length=CFUNCTYPE(c_int, c_char_p),
    slot_count=c_int,
    slots=_struct(
        name=c_char_p, format=c_char_p, position=c_int, get=CFUNCTYPE(None, _Words, _Words),
        set=c_void_p, fields=c_void_p * 2, decode=CFUNCTYPE(c_int, _Words), nop=c_char_p,
    ),
    field_count=c_int, operand_count=c_int,
    operands=_struct(
        name=c_char_p, field=c_int, file=c_int, count=c_int, flags=c_uint32, code=c_void_p * 4
    ),
    class_count=c_int,
    classes=_struct(
        operand_count=c_int, operands=_Arguments, state_count=c_int, states=_Arguments,
        port_count=c_int, ports=c_void_p,
    ),
    opcode_count=c_int,
    opcodes=_struct(
        name=c_char_p, kind=c_int, flags=c_uint32, encode=c_void_p, unit_count=c_int, units=c_void_p
    ),
    opcode_index=c_void_p, file_count=c_int,
    files=_struct(name=c_char_p, short_name=c_char_p, parent=c_int, bits=c_int, count=c_int),
    state_count=c_int, states=_struct(name=c_char_p, bits=c_int, flags=c_uint32),
)

_LONGEST = 32
# The declaration for each register file and state of the standard options, or None for none.
_STANDARD = {
    "AR": None, "PC": None, "SAR": None, "XTSYNC": None, "PSEXCM": None, "PSRING": None,
    "ATOMCTL": None, "LITBADDR": None, "LITBEN": None, "LBEG": "loops", "LEND": "loops",
    "LCOUNT": "loops", "MR": "mac16", "ACC": "mac16", "BR": "booleans", "SCOMPARE1": "scompare1",
    "THREADPTR": "threadptr", "WindowBase": xtensa_isa.WINDOWS, "WindowStart": xtensa_isa.WINDOWS,
    "PSCALLINC": xtensa_isa.WINDOWS,
}


class Table:
    def __init__(self, plugin: Path) -> None:
        try:
            self._library = ctypes.CDLL(str(plugin.absolute()))
            symbol = c_int.in_dll(self._library, "xtensa_modules")
        except (OSError, ValueError) as error:
            raise ToolError(f"cannot load the opcode table: {error}") from error
        self._isa = ctypes.cast(ctypes.pointer(symbol), _Table).contents

    def length(self, first_byte: int) -> int:
        known: int = self._isa.decode_length(bytes([first_byte]).ljust(_LONGEST, b"\0"))
        return known if known > 0 else xtensa_isa.length(first_byte)

    def optional_use(self, word: int) -> Use | None:
        """Return the optional registers that the instruction reads or writes, if any."""
        is_wide = self.length(word & 0xFF) > 3
        standard = xtensa_isa.optional_use(word)
        opcodes = list(self._opcodes(word))
        if not opcodes or None in opcodes:
            return standard
        uses = [self._use(opcode) for opcode in opcodes]
        # A core may give a standard encoding to an instruction of its own, but not a standard name.
        if standard and standard.mnemonic == uses[0].mnemonic and not is_wide:
            return standard
        # What remains of the standard's are the base and the privileged options, with their state.
        if not standard and not is_wide and xtensa_isa.COPROCESSORS not in uses[0].needs and all(
            name in _STANDARD for name in self._files(opcodes[0])
        ):
            return None
        needs = tuple(dict.fromkeys(need for use in uses for need in use.needs))
        name = "; ".join(use.mnemonic for use in uses)
        return Use(f"{{ {name} }}" if is_wide else name, needs) if needs else None

    def _opcodes(self, word: int) -> Iterator[Any]:
        """Yield the opcode in each slot, or None where there is no such opcode."""
        buffer = c_uint32 * (_LONGEST // 4)
        whole = buffer(*(word >> 32 * i & 0xFFFFFFFF for i in range(_LONGEST // 4)))
        if (number := self._isa.decode_format(whole)) < 0:
            return
        layout = self._isa.formats[number]
        for slot in (self._isa.slots[layout.slots[i]] for i in range(layout.count)):
            part = buffer()
            slot.get(whole, part)
            # Some tables give 0, which is excw, for what they cannot decode.
            yield self._isa.opcodes[found] if (found := slot.decode(part)) > 0 else None

    def _files(self, opcode: Any) -> list[str]:
        isa, kind = self._isa, self._isa.classes[opcode.kind]
        files = (isa.operands[kind.operands[i].id].file for i in range(kind.operand_count))
        return [isa.files[isa.files[file].parent].name.decode() for file in files if file >= 0]

    def _use(self, opcode: Any) -> Use:
        isa, name = self._isa, opcode.name.decode().lower()
        kind = isa.classes[opcode.kind]
        touched = [
            *self._files(opcode),
            *(isa.states[kind.states[i].id].name.decode() for i in range(kind.state_count)),
        ]
        # An instruction reads CPENABLE exactly if it is a coprocessor's.
        is_gated = "CPENABLE" in touched and not name.endswith(".cpenable")
        own = xtensa_isa.COPROCESSORS if is_gated else xtensa_isa.TIE_STATE
        needs = (_STANDARD.get(each, own) for each in touched)
        return Use(name, tuple(dict.fromkeys(need for need in needs if need)))
