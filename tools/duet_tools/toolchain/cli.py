# SPDX-License-Identifier: Apache-2.0
"""The command behind cmake/DuetToolchain.cmake. It prints its answers as CMake commands."""

import argparse
import os
import signal
import sys
from collections.abc import Iterable
from pathlib import Path

from ..errors import ToolError
from . import gcc, libraries, options, sources, tie
from .compiler import Compiler

_BOARD_FILES = ("core-isa.h", tie.TABLE, *tie.HEADERS)


def _answer(name: str, values: Iterable[str | Path]) -> None:
    print(f"set({name} {' '.join(f'[=[{value}]=]' for value in values)})")


def _describe(arguments: argparse.Namespace) -> None:
    boards = [[Path(folder) for folder in board.split(os.pathsep)] for board in arguments.board]
    core = options.common([options.read(folders) for folders in boards])
    options.check_declared(core, arguments.registers)
    if arguments.abi == "windowed" and not core["HAVE_WINDOWED"]:
        raise ToolError("the windowed ABI needs register windows, which the core does not have")
    tables = (path for folder in boards[0] if (path := folder / "xtensa-modules.c").is_file())
    compiler = Compiler(
        arguments.compiler, arguments.archiver, core, arguments.abi, next(tables, None)
    )

    _answer("definitions",
            tie.definitions(boards[0], core, arguments.registers, compiler.knows_core))
    inputs = (folder / name for board in boards for folder in board for name in _BOARD_FILES)
    _answer("inputs", (path for path in inputs if path.is_file()))
    flags = compiler.flags(arguments.registers)
    compiler.check(flags)
    _answer("flags", flags)
    _answer("plugin", [] if compiler.knows_core else [compiler.plugin(arguments.registers)])
    _answer("own_table", [compiler.plugin(())] if compiler.own_table else [])
    _answer("warning", [tie.warning(boards[0], core, compiler.knows_core)])
    _answer("c_library", [libraries.c(compiler, arguments.registers)])
    _answer("cxx_library", [libraries.cxx(compiler)] if arguments.cxx else [])


def main() -> int:
    parser = argparse.ArgumentParser(prog="duet-toolchain")
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("gcc", help="get the default compiler")
    stock = commands.add_parser("stock", help="get the core-isa.h of one of QEMU's cores")
    stock.add_argument("core", choices=sources.STOCK_CORES)
    core = commands.add_parser("core", help="get the flags and the libraries for a core")
    core.add_argument("--compiler", type=Path, required=True)
    core.add_argument("--archiver", type=Path, required=True)
    core.add_argument("--board", action="append", required=True,
                      help="its include folders, separated by colons; code suits every board given")
    core.add_argument("--registers", nargs="*", default=[], choices=options.NAMES)
    core.add_argument("--abi", default="call0", choices=("call0", "windowed"))
    core.add_argument("--cxx", action="store_true")
    arguments = parser.parse_args()

    # Leaving by exception removes what is unfinished.
    for number in (signal.SIGHUP, signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda received, _: sys.exit(128 + received))
    try:
        if arguments.command == "gcc":
            _answer("compiler", [gcc.provide()])
        elif arguments.command == "stock":
            _answer("stock_headers", [sources.stock_core(arguments.core)])
        else:
            _describe(arguments)
    except ToolError as error:
        print(f"duet-toolchain: {error}", file=sys.stderr)
        return 1
    return 0
