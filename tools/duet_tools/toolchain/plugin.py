# SPDX-License-Identifier: Apache-2.0
"""Builds the shared object that describes a core to GCC and binutils.

They load it from the path in the environment variable XTENSA_GNU_CONFIG. The compiler reads its
options and the assembler its table, so an instruction that the compiler may not use can still be
written by hand.
"""

import platform
from pathlib import Path

from ..setup import cache
from . import opcodes, options, sources, steps

VARIABLE = "XTENSA_GNU_CONFIG"

_FILE = "core.so"
_DESCRIPTION = """
#define XTENSA_CONFIG_DEFINITION
#include "xtensa-dynconfig.h"

/* GCC loads only a plug-in that says so. Apache-2.0 and the table's MIT licence both are. */
int plugin_is_GPL_compatible;

#define XTENSA_CONFIG_ENTRY(name) name
XTENSA_CONFIG_INSTANCE_LIST;

/* GCC predefines these. */
#undef XTENSA_CONFIG_ENTRY
#define TEXT(value) #value
#define XTENSA_CONFIG_ENTRY(name) "__" #name "=" TEXT(name)
const char *const xtensa_config_strings[] = {XTENSA_CONFIG_ENTRY_LIST, 0};
"""


def table(core: options.Options, own: Path | None) -> Path:
    """Return the compiled opcode table: the board's own xtensa-modules.c, or the standard one."""
    standard = sources.opcodes()
    text = opcodes.compose(standard / "xtensa-modules.c.inc", own, core)

    def fill(entry: Path) -> None:
        steps.run(
            ["cc", "-w", "-fPIC", f"-I{standard}", f"-I{sources.gcc() / 'include'}",
             *(f"-include{name}" for name in ("ansidecl.h", "stddef.h", "stdint.h")),
             "-x", "c", "-c", "-", "-o", entry / "table.o"],
            f"compiling {own or 'the opcode table'}", text,
        )

    version = cache.key(platform.machine(), text)
    return cache.provide("xtensa-table", version, fill, "table.o") / "table.o"


def provide(core: options.Options, abi: str, opcode_table: Path) -> Path:
    """Return the plug-in's path. Raises ToolError."""
    text = options.header(core, abi) + _DESCRIPTION

    def fill(entry: Path) -> None:
        steps.run(
            ["cc", "-shared", "-fPIC", f"-I{sources.gcc() / 'include'}", opcode_table,
             "-x", "c", "-", "-o", entry / _FILE], "building the core's plug-in", text,
        )

    version = cache.key(text, opcode_table.parent.name)
    return cache.provide("xtensa-core", version, fill, _FILE) / _FILE


def of_board(name: str) -> Path:
    """Return the plug-in for the whole core of one of Duet's boards. Raises ToolError."""
    folders = [Path(__file__).resolve().parents[3] / "boards" / "xtensa" / name]
    if name in sources.STOCK_CORES:
        folders.append(sources.stock_core(name))
    core = options.read(folders)
    return provide(core, "call0", table(core, None))
