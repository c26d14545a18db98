# SPDX-License-Identifier: Apache-2.0
"""What GDB must be told about the core of an emulated board. Each raises ToolError."""

import functools
import re
from pathlib import Path

from ..toolchain import plugin, sources

_CORES = {"xls-virt": "de233_fpu"}


def _register_table(board: str) -> Path:
    return sources.opcodes() / f"gdb-config-{_CORES.get(board, board)}.c.inc"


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
