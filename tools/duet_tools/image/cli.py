# SPDX-License-Identifier: Apache-2.0
"""duet-image's command line."""

import argparse
import re
import sys
from pathlib import Path

from ..errors import ToolError
from . import mcuboot


def _counter(text: str | None) -> int | None:
    if text is None:
        return None
    if not re.fullmatch(r"[0-9]{1,10}", text) or int(text) >> 32:
        raise ToolError(f"security counter '{text}' is not a number from 0 to 4294967295")
    return int(text)


def _make(options: argparse.Namespace) -> None:
    inputs = [path.resolve() for path in (options.guest, options.key) if path]
    if options.output.resolve() in inputs:
        raise ToolError(f"{options.output}: the image would overwrite its own input")
    entry, body = mcuboot.flatten(options.guest)
    version = mcuboot.Version.parse(options.image_version)
    loaded = mcuboot.payload(entry, body, version, _counter(options.security_counter))
    records = mcuboot.signature_records(loaded, options.key) if options.key else []
    try:
        options.output.write_bytes(loaded + mcuboot.trailer(loaded, *records))
    except OSError as error:
        raise ToolError(f"{options.output}: {error.strerror}") from error


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="duet-image", description="Make a guest image, in MCUboot's format, from an ELF file."
    )
    parser.add_argument("guest", type=Path, metavar="GUEST.elf")
    parser.add_argument("output", type=Path, metavar="GUEST.img")
    parser.add_argument("--image-version", default="0.0.0", metavar="MAJOR.MINOR.REVISION[+BUILD]")
    parser.add_argument("--key", type=Path, metavar="KEY.pem", help="sign with this P-256 key")
    parser.add_argument("--security-counter", metavar="N",
                        help="a device that has accepted this image refuses any with a lower N")
    try:
        _make(parser.parse_args())
    except ToolError as error:
        print(f"duet-image: {error}", file=sys.stderr)
        return 1
    return 0
