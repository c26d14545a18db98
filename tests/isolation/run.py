#!/usr/bin/env python3
# SPDX-License-Identifier: Apache-2.0
"""Runs an isolation program with parameters, which travel behind the guest's image in its store.

    run.py build/tests/isolation/isolation_random_all.elf FIRST_SEED COUNT [-- duet-run options]
"""

import argparse
import struct
import subprocess
import sys
import tempfile
from pathlib import Path

RUNNER = Path(__file__).resolve().parents[2] / "tools" / "duet-run"
PARAMETERS_AT = 0x10000  # rig/rig.c reads them there


def word(text: str) -> int:
    value = int(text, 0)
    if not 0 <= value < 1 << 32:
        raise argparse.ArgumentTypeError(f"{text} does not fit in 32 bits")
    return value


def main() -> int:
    end = sys.argv.index("--") if "--" in sys.argv else len(sys.argv)
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("program", type=Path)
    parser.add_argument("parameters", type=word, nargs="*")
    parser.add_argument("--guest", default="hostile.img", help="the image beside the program")
    options = parser.parse_args(sys.argv[1:end])

    guest = options.program.with_name(options.guest)
    if not guest.is_file():
        parser.error(f"{guest} is missing; 'make test LABEL=isolation' builds it")
    words = [len(options.parameters), *options.parameters]
    with tempfile.NamedTemporaryFile(suffix=".img") as store:
        store.write(guest.read_bytes().ljust(PARAMETERS_AT, b"\xff"))
        store.write(struct.pack(f"<{len(words)}I", *words))
        store.flush()
        command = [sys.executable, str(RUNNER), str(options.program), "--guest", store.name]
        return subprocess.run(command + sys.argv[end + 1:], check=False).returncode


if __name__ == "__main__":
    sys.exit(main())
