# SPDX-License-Identifier: Apache-2.0
"""duet-check-registers' command line."""

import argparse
import sys
from pathlib import Path

from .. import __version__
from ..binary import xtensa_isa
from ..errors import ToolError
from . import registers

PROGRAM = "duet-check-registers"
EXIT_VIOLATION = 1
EXIT_CANNOT_CHECK = 2
MAX_LINES = 20


def _declarations(text: str) -> list[str]:
    names = [name for name in text.split(",") if name]
    for name in names:
        if name not in xtensa_isa.DECLARATIONS:
            raise argparse.ArgumentTypeError(
                f"unknown registers '{name}'; choose from {', '.join(xtensa_isa.DECLARATIONS)}"
            )
    return names


def _describe(violation: registers.Violation) -> str:
    if xtensa_isa.WINDOWS in violation.missing:
        fault = "uses register windows, which belong to N-World"
    elif xtensa_isa.CPENABLE in violation.missing:
        fault = "would defeat the trap by which the coprocessors are switched"
    elif xtensa_isa.CUSTOM in violation.missing:
        fault = "may use custom registers, which the world switch does not save"
    else:
        fault = f"needs {' and '.join(violation.missing)}, which the build does not declare"
    digits = 2 * violation.length
    return (
        f"in {violation.function} at {violation.address:#010x}: "
        f"{violation.mnemonic} ({violation.word:0{digits}x}) {fault}"
    )


def _report(message: str) -> None:
    print(f"{PROGRAM}: {message}", file=sys.stderr)


def main() -> int:
    parser = argparse.ArgumentParser(
        prog=PROGRAM,
        description="Fail if a secure binary uses register windows, or optional registers that "
        f"its build does not declare. Code from {registers.EXEMPT_START} to "
        f"{registers.EXEMPT_END} is exempt.",
        epilog=f"Exit codes: {EXIT_VIOLATION} it does, {EXIT_CANNOT_CHECK} bad input.",
    )
    add = parser.add_argument
    add("image", type=Path, metavar="IMAGE.elf")
    add("--declared", type=_declarations, action="extend", default=[], metavar="LIST",
        help=f"any of {','.join(xtensa_isa.DECLARATIONS)} (default: none)")
    add("--table", type=Path, metavar="core.so",
        help="the compiler's plug-in, for a core that has instructions of its own")
    add("--version", action="version", version=f"%(prog)s {__version__}")
    options = parser.parse_args()

    try:
        found = registers.violations(options.image, options.declared, options.table)
    except ToolError as error:
        _report(str(error))
        return EXIT_CANNOT_CHECK

    for violation in found[:MAX_LINES]:
        _report(f"{options.image}: {_describe(violation)}")
    if len(found) > MAX_LINES:
        _report(f"and {len(found) - MAX_LINES} more")
    missing = {need for violation in found for need in violation.missing}
    if addable := [name for name in xtensa_isa.DECLARATIONS if name in missing]:
        _report(f"to allow this, add to the image's REGISTERS: {' '.join(addable)}")
    return EXIT_VIOLATION if found else 0
