# SPDX-License-Identifier: Apache-2.0
"""Finds a GCC that can be told about a core.

From GCC 13 and binutils 2.40 on, the tools load a core's description from a plug-in, so Debian's
build for the lx106 serves any core. Unless the host has 13.3 or later, Debian 13's is put in the
cache with the libraries that it needs, and its programs are pointed at their loader. Nothing of
that release is installed.
"""

import platform
import re
import shutil
from pathlib import Path

from ..setup import cache, debian_binary
from . import steps

NAME = "xtensa-lx106-elf-gcc"

_PACKAGES = (
    "gcc-xtensa-lx106", "binutils-xtensa-lx106", "libc6", "libgcc-s1", "libgmp10", "libisl23",
    "libmpc3", "libmpfr6", "libstdc++6", "libzstd1", "zlib1g",
)
_PROGRAM = Path("usr/bin", NAME)
# Debian's libraries are for the lx106 itself, so no link may fall back on them.
_UNWANTED = (
    "usr/share", "usr/lib/*/gconv", "usr/bin/*-gdc", "usr/bin/*-lto-dump", "usr/lib/gcc/*/*/d21",
    "usr/lib/gcc/*/*/plugin", "usr/lib/gcc/*/*/*.[ao]",
)


def provide() -> Path:
    """Return the compiler's path. The other tools lie beside it. Raises ToolError."""
    installed = shutil.which(NAME)
    if installed and _version(NAME) >= (13, 3) and _version("xtensa-lx106-elf-as") >= (2, 40):
        return Path(installed)
    # The programs record where their loader is, so an entry serves only the cache that made it.
    version = cache.key(platform.machine(), str(cache.root()), Path(__file__))
    home = cache.root() / f"gcc-{version}"
    return cache.provide("gcc", version, lambda entry: _fill(entry, home), str(_PROGRAM)) / _PROGRAM


def _version(program: str) -> tuple[int, ...]:
    first_line = steps.attempt([program, "--version"]).stdout.partition("\n")[0]
    found = re.search(r"\) (\d+)\.(\d+)", first_line)
    return tuple(map(int, found.groups())) if found else ()


def _fill(entry: Path, home: Path) -> None:
    steps.say("Fetching GCC 13 for Xtensa from Debian 13 (about 55 MB, once)")
    debian_binary.unpack(_PACKAGES, entry)
    for pattern in _UNWANTED:
        for path in entry.glob(pattern):
            shutil.rmtree(path) if path.is_dir() else path.unlink()

    loader = next(entry.glob("usr/lib/*-linux-*/ld-linux*.so.*")).relative_to(entry)
    for pattern in ("usr/bin/xtensa-*", "usr/lib/xtensa-*/bin/*", "usr/lib/gcc/*/*/*"):
        for path in filter(_is_program, entry.glob(pattern)):
            # In the other order, or both at once, patchelf 0.18 makes a cc1 that crashes.
            for change in (
                ["--force-rpath", "--set-rpath", str(home / loader.parent)],
                ["--set-interpreter", str(home / loader)],
            ):
                steps.run(["patchelf", *change, path], f"adapting {path.name}")

    # With this, ar and nm understand objects that were compiled with -flto.
    lto = next(entry.glob("usr/lib/gcc/*/*/liblto_plugin.so"))
    for folder in ("usr/lib/bfd-plugins", "usr/lib/xtensa-lx106-elf/bfd-plugins"):
        (entry / folder).mkdir(exist_ok=True)
        shutil.copy(lto, entry / folder)


def _is_program(path: Path) -> bool:
    if path.suffix == ".so" or path.is_symlink() or not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(4) == b"\x7fELF"
