# SPDX-License-Identifier: Apache-2.0
"""Finds the model checker CBMC.

Debian 12 has none. Debian 13's is unpacked into the user's cache together with the libraries that
it needs, and runs through their loader, so nothing of that release is installed.
"""

import shutil
import sys
from pathlib import Path

from . import cache, debian_binary

_PACKAGES = ("cbmc", "minisat", "libc6", "libgcc-s1", "libstdc++6", "zlib1g")
_PROGRAM = "usr/bin/cbmc"


def command() -> list[str]:
    """Return the words that run it: the one on the PATH, if there is one. Raises ToolError."""
    if installed := shutil.which("cbmc"):
        return [installed]
    root = cache.provide("cbmc", debian_binary.RELEASE, _fill, witness=_PROGRAM)
    loader = next(root.glob("usr/lib/*-linux-*/ld-linux*.so.*"))
    libraries = f"{loader.parent}:{root}/usr/lib"
    return [str(loader), "--library-path", libraries, str(root / _PROGRAM)]


def _fill(entry: Path) -> None:
    print("Fetching CBMC from Debian 13 (about 35 MB, once)", file=sys.stderr)
    debian_binary.unpack(_PACKAGES, entry)
