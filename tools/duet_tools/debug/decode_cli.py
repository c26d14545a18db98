# SPDX-License-Identifier: Apache-2.0
"""duet-decode's command line."""

import argparse
import re
import signal
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from .. import __version__
from ..errors import ToolError
from .program import Program
from .reports import Decoder

_LABEL = re.compile(r"(?:.*?\[(?:[AX]?[SN]|single)\] )?")


def _decode(log: Iterable[bytes], programs: Sequence[Program]) -> Iterator[str]:
    """Consoles that share a log keep their labels, and are decoded apart."""
    decoders: dict[str, Decoder] = {}
    for raw in log:
        line = re.sub(r"[^\t -~]", "?", raw.strip(b"\r\n").decode("latin-1"))
        prefix = match[0] if (match := _LABEL.match(line)) else ""
        decoder = decoders.setdefault(prefix.rpartition("[")[2], Decoder(programs))
        yield from (prefix + text for text in decoder.feed(line.removeprefix(prefix)))


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="duet-decode",
        description="Show a saved console log with its reports as functions, files and lines.",
    )
    parser.add_argument("firmware", type=Path, metavar="FIRMWARE.elf")
    parser.add_argument("log", type=Path, nargs="?", metavar="LOG", help="default: standard input")
    parser.add_argument("--guest", type=Path, metavar="GUEST.elf", help="N-World's ELF file")
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    options = parser.parse_intermixed_args()
    for number in (signal.SIGINT, signal.SIGPIPE):
        signal.signal(number, signal.SIG_DFL)
    try:
        programs = [Program(options.firmware)]
        if options.guest:
            programs.append(Program(options.guest, is_guest=True))
        with options.log.open("rb") if options.log else sys.stdin.buffer as log:
            for line in _decode(log, programs):
                print(line, flush=True)
    except (ToolError, OSError) as error:
        print(f"duet-decode: {error}", file=sys.stderr)
        return 1
    return 0
