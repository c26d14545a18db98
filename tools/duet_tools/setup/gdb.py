# SPDX-License-Identifier: Apache-2.0
"""Builds a GDB for Xtensa, once. Debian's own has none that knows a little-endian core.

It is built without optimisation and with little but Python, since the build is what one waits for.
"""

import os
import platform
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

from .. import process
from ..errors import ToolError
from . import cache, debian_binary
from .apt import BOOKWORM

_NAME = "gdb"
_RELEASE = BOOKWORM  # which has the version that the patch is for
_PATCH = Path(__file__).with_name("gdb.patch")
# It decides whether GDB compiles and not what it does, so it is no part of the cache's key.
_PYTHON_PATCH = _PATCH.with_name("gdb-python.patch")
_PYTHON = "/usr/bin/python3" if os.path.exists("/usr/bin/python3") else sys.executable
_TOOLS = ("g++", "make", "patch", "tar")
_CONFIGURE_OPTIONS = (
    "--target=xtensa-elf", f"--with-python={_PYTHON}", "--with-expat", "--enable-plugins",
    "--with-system-zlib", "--with-system-readline",
    *(f"--disable-{each}" for each in (
        "build-warnings", "gdb-build-warnings", "gdbserver", "libbacktrace", "libctf", "nls", "sim",
        "source-highlight", "tui", "unit-tests", "werror",
    )),
    *(f"--without-{each}" for each in (
        "babeltrace", "debuginfod", "guile", "intel-pt", "lzma", "mpfr", "xxhash", "zstd",
    )),
    "CFLAGS=-O0", "CXXFLAGS=-O0", "LDFLAGS=-s", "MAKEINFO=true",
)
# Progress is estimated from the lines that configure's tests and the compilations print.
_WEIGHTS = {b"checking ": 1, b"  CC ": 2, b"  CXX ": 16}
_WHOLE_WEIGHT = 7900
_PROGRESS_STEP = 5
_LOG_LINES_SHOWN = 15


def provide() -> list[str]:
    """Return the words that run it. Raises ToolError."""
    version = cache.key(
        platform.machine(), os.path.realpath(_PYTHON), *_CONFIGURE_OPTIONS, _PATCH
    )
    entry = cache.provide(_NAME, version, _build, witness="gdb")
    return [str(entry / "gdb"), f"--data-directory={entry}"]


def _say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def _build(entry: Path) -> None:
    if missing := [tool for tool in _TOOLS if not shutil.which(tool)]:
        raise ToolError(f"cannot find {', '.join(missing)}; tools/packages.txt lists the packages")
    _say("Building GDB from Debian's source (24 MB). This takes several minutes, once.")
    start = time.monotonic()
    log = cache.root() / f"{_NAME}.log"
    log.write_bytes(b"")
    # GDB cannot be built under a path with spaces, which the cache's may have.
    prefix = f"duet-gdb-{cache.key(str(cache.root()))}-"
    with cache.scratch(Path(tempfile.gettempdir()), prefix) as work:
        debian_binary.unpack(["gdb-source"], work, _RELEASE)
        objects = work / "objects"
        objects.mkdir()
        _run(log, work, ["tar", "--extract", "--no-same-owner", "--file=usr/src/gdb.tar.xz"])
        for patch in (_PATCH, _PYTHON_PATCH):
            _run(log, work / "gdb", ["patch", "-p1", "--force", "--fuzz=0", f"--input={patch}"])
        _run(log, objects, ["sh", "../gdb/configure", *_CONFIGURE_OPTIONS])
        _run(log, objects, ["make", f"-j{os.cpu_count()}", "MAKEINFO=true", "all-gdb"])
        shutil.copytree(objects / "gdb/data-directory/python", entry / "python")
        shutil.copy(objects / "gdb/gdb", entry)
    _say(f"Built GDB in {time.monotonic() - start:.0f} s")


def _run(log: Path, directory: Path, command: Sequence[str]) -> None:
    """No setting of an enclosing make or of the user's own build may reach it."""
    unset = (f"--unset={name}" for name in os.environ if re.search("FLAGS$|^(CC|CXX)$", name))
    done = shown = 0
    with log.open("ab", buffering=0) as file, process.child(
        ["env", "-C", str(directory), *unset, *command],
        stderr=subprocess.STDOUT, orphan_signal=signal.SIGTERM,
    ) as child:
        for line in child.stdout or ():
            file.write(line)
            done += sum(weight for start, weight in _WEIGHTS.items() if line.startswith(start))
            if shown + _PROGRESS_STEP <= (percent := 100 * done // _WHOLE_WEIGHT) < 100:
                shown = percent
                _say(f"Building GDB: {percent}%")
        child.wait()
    if child.returncode != 0:
        for text in log.read_text(errors="replace").splitlines()[-_LOG_LINES_SHOWN:]:
            _say(f"  {text[:200]}")
        raise ToolError(f"building GDB failed; the whole log is {log}. It needs the packages of "
                        "the group [debug] in tools/packages.txt")
