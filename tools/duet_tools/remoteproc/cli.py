# SPDX-License-Identifier: Apache-2.0
"""duet-remoteproc's command line."""

import argparse
import sys
from pathlib import Path

from ..errors import ToolError
from . import firmware


def _make(guest: Path, image: Path, output: Path) -> None:
    if output.resolve() in (guest.resolve(), image.resolve()):
        raise ToolError(f"{output}: the file would overwrite its own input")
    try:
        output.write_bytes(firmware.wrap(guest, image))
    except OSError as error:
        raise ToolError(f"{output}: {error.strerror}") from error


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="duet-remoteproc",
        description="Wrap a signed guest image in the ELF file that Linux's remoteproc loads.",
    )
    parser.add_argument("guest", type=Path, metavar="GUEST.elf")
    parser.add_argument("image", type=Path, metavar="GUEST.img")
    parser.add_argument("output", type=Path, metavar="GUEST.rproc.elf")
    options = parser.parse_args()
    try:
        _make(options.guest, options.image, options.output)
    except ToolError as error:
        print(f"duet-remoteproc: {error}", file=sys.stderr)
        return 1
    return 0
