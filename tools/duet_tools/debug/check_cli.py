# SPDX-License-Identifier: Apache-2.0
"""duet-check-program's command line."""

import argparse
import sys
from pathlib import Path

from ..binary import elf
from ..errors import ToolError
from . import mistakes
from .program import Program


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="duet-check-program", description="Look for common mistakes in a linked image.",
        epilog="Exits with 1 for a mistake that cannot work, and 2 if it cannot check.",
    )
    parser.add_argument("image", type=Path, metavar="IMAGE.elf")
    parser.add_argument("--guest", type=Path, metavar="GUEST",
                        help="check instead that this .img or .elf suits the secure image")
    options = parser.parse_args()
    try:
        program = Program(options.image)
        found = list(
            mistakes.in_pair(program, elf.read_file(options.guest)) if options.guest
            else mistakes.in_image(program)
        )
    except ToolError as error:
        print(f"{parser.prog}: {error}", file=sys.stderr)
        return 2
    for mistake in found:
        if mistake.severity != mistakes.NOTE:
            print(f"{parser.prog}: {mistake}", file=sys.stderr)
    return int(any(mistake.severity == mistakes.ERROR for mistake in found))
