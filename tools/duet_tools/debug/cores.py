# SPDX-License-Identifier: Apache-2.0
"""What GDB must be told about the core of an emulated board. Each raises ToolError."""

import functools
import re
from pathlib import Path

from ..setup import cache
from ..toolchain import plugin, sources

_CORES = dict.fromkeys(("xls-virt", "xls-dsp", "xls-lean"), "de233_fpu")
_HAS_64_ADDRESS_REGISTERS = ("xls-dsp",)
_TABLE = "registers.inc"


def _with_64_address_registers(table: str) -> str:
    """Put ar32 to ar63 after ar31, as the emulator does. GDB ignores an entry's index."""
    added = "".join(
        f"  XTREG(0,{4 + 4 * n},32,4,4,{0x100 + n:#06x},0x0006,-2,1,0x0002,ar{n},0,0,0,0,0,0)\n"
        for n in range(32, 64)
    )
    head, last, tail = re.split(r"(.*,ar31,.*\n)", table)
    moved = re.sub(r"(XTREG\(\s*\d+,)\s*(\d+)", lambda m: f"{m[1]}{int(m[2]) + 4 * 32}", tail)
    return head + last + added + moved


def _register_table(board: str) -> Path:
    stock = sources.opcodes() / f"gdb-config-{_CORES.get(board, board)}.c.inc"
    # Some tables have a space before each name, which GDB would take for part of it.
    text = re.sub(r", +", ",", stock.read_text())
    if board in _HAS_64_ADDRESS_REGISTERS:
        text = _with_64_address_registers(text)

    def fill(entry: Path) -> None:
        (entry / _TABLE).write_text(text)

    return cache.provide("gdb-registers", cache.key(text), fill, _TABLE) / _TABLE


def gdb_environment(board: str) -> dict[str, str]:
    return {
        plugin.VARIABLE: str(plugin.of_board(board)),
        "XTENSA_GDB_REGISTERS": str(_register_table(board)),
    }


@functools.cache
def offset_of(register: str, board: str) -> int:
    """In bytes, in the block of all registers."""
    entry = rf"XTREG\(\s*\d+,\s*(\d+),.*,{register},"
    return int(re.findall(entry, _register_table(board).read_text())[0])
