# SPDX-License-Identifier: Apache-2.0
"""Finds clang-format and clang-tidy of LLVM 14.

Each release of LLVM lays code out differently and finds other faults, so no tree satisfies two.
Where the host lacks this one, Debian 12's is unpacked into the user's cache with its libraries. It
uses the host's C and C++ libraries, which are no older.
"""

import shutil
import sys
from pathlib import Path

from . import cache, debian_binary
from .apt import BOOKWORM

_VERSION = "14"
_PROGRAMS = f"usr/lib/llvm-{_VERSION}/bin"
_PACKAGES = (
    f"clang-format-{_VERSION}", f"clang-tidy-{_VERSION}", f"libclang-common-{_VERSION}-dev",
    f"libclang-cpp{_VERSION}", f"libllvm{_VERSION}", "libbsd0", "libedit2", "libffi8", "libicu72",
    "libmd0", "libxml2", "libz3-4",
)


def command(name: str) -> list[str]:
    """Return the words that run clang-format or clang-tidy. Raises ToolError."""
    if installed := shutil.which(f"{name}-{_VERSION}"):
        return [installed]
    root = cache.provide("clang-tools", _VERSION, _fill, witness=f"{_PROGRAMS}/{name}")
    libraries = next(root.glob("usr/lib/*-linux-*"))
    return ["env", f"LD_LIBRARY_PATH={libraries}", str(root / _PROGRAMS / name)]


def _fill(entry: Path) -> None:
    print(f"Fetching LLVM {_VERSION}'s linters from Debian 12 (about 55 MB, once)", file=sys.stderr)
    debian_binary.unpack(_PACKAGES, entry, BOOKWORM)
