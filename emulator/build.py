#!/usr/bin/env python3
# SPDX-License-Identifier: Apache-2.0
"""Build QEMU with the xls-virt board, once, and print the path of the program.

DUET_CACHE is where it is kept (default: ~/.cache/duet). DUET_QEMU_SOURCE names a QEMU 7.2 tree or
tarball to use instead of fetching one.
"""

import argparse
import os
import platform
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent / "tools"))

from duet_tools import process  # noqa: E402
from duet_tools.errors import ToolError  # noqa: E402
from duet_tools.setup import cache, qemu_source  # noqa: E402

NAME = "qemu-xls"
PROGRAM = "qemu-system-xtensa"
NEW_FILES = HERE / "qemu"
PATCH = HERE / "qemu.patch"
TOOLS = ("cc", "make", "ninja", "patch", "pkg-config", "tar")
CONFIGURE_OPTIONS = (
    "--target-list=xtensa-softmmu",
    "--with-devices-xtensa=xls",
    "--with-git-submodules=ignore",
    "--without-default-features",
    "--enable-tcg",
    "--disable-debug-info",
    "--disable-docs",
    "--disable-fdt",
    "--disable-install-blobs",
    "--disable-tools",
    "--disable-werror",
    "--cxx=false",
    # Most of QEMU never runs on this board, and optimising it would double the build time.
    "--extra-cflags=-O0 -U_FORTIFY_SOURCE",
)
LOG_LINES_SHOWN = 15
PROGRESS_STEP = 5


def content_key() -> str:
    """Cover what the program is made from, but for QEMU itself: any 7.2 gives the same model."""
    inputs: list[str | Path] = [platform.machine(), *CONFIGURE_OPTIONS, PATCH]
    for path in sorted(NEW_FILES.rglob("[!.]*")):
        if path.is_file():
            inputs += [str(path.relative_to(NEW_FILES)), path]
    return cache.key(*inputs)


def build(entry: Path) -> None:
    if missing := [tool for tool in TOOLS if not shutil.which(tool)]:
        raise ToolError(f"cannot find {', '.join(missing)}; tools/packages.txt lists the packages")
    say("Building the emulator. This takes a few minutes, once.")
    start = time.monotonic()
    log = cache.root() / f"{NAME}.log"
    log.write_bytes(b"")

    with cache.scratch(workplace(), f"{NAME}.build-{cache.key(str(cache.root()))}-") as work:
        tree, objects = work / "source", work / "objects"
        qemu_source.unpack(tree)
        shutil.copytree(NEW_FILES, tree, dirs_exist_ok=True)
        step("Patching", log, tree, "patch", "-p1", "--force", "--fuzz=0", f"--input={PATCH}")
        objects.mkdir()
        step("Configuring", log, objects, "sh", str(tree / "configure"), *CONFIGURE_OPTIONS)
        step("Compiling", log, objects, "NINJA_STATUS=[%f/%t] ", "ninja", PROGRAM)
        shutil.copy(objects / PROGRAM, entry)
    say(f"Built the emulator in {time.monotonic() - start:.0f} s")


def workplace() -> Path:
    """QEMU cannot be built under a path with spaces or other characters special to make."""
    for directory in (cache.root(), Path(tempfile.gettempdir())):
        if re.fullmatch(r"[\w./+-]+", str(directory.resolve()), re.ASCII):
            return directory.resolve()
    return Path("/tmp")


def step(title: str, log: Path, directory: Path, *command: str) -> None:
    """Run an env(1) command line, logging its output and showing ninja's count as progress."""
    say(f"{title} QEMU")
    shown = 0
    with log.open("ab", buffering=0) as file, process.child(
        ["env", "-C", str(directory), *command],
        stderr=subprocess.STDOUT,
        orphan_signal=signal.SIGTERM,
    ) as child:
        for line in child.stdout or ():
            file.write(line)
            count = re.match(rb"\[(\d+)/(\d+)\] ", line)
            percent = 100 * int(count[1]) // int(count[2]) if count else 0
            if percent >= shown + PROGRESS_STEP:
                shown = percent
                say(f"{title} QEMU: {percent}%")
        child.wait()
    if child.returncode != 0:
        for text in log.read_text(errors="replace").splitlines()[-LOG_LINES_SHOWN:]:
            say(f"  {text[:200]}")
        raise ToolError(f"{title.lower()} QEMU failed; the whole log is {log}")


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def main() -> int:
    argparse.ArgumentParser(description=__doc__).parse_args()
    # Leaving by exception stops the compilers and removes the unfinished build.
    for number in (signal.SIGHUP, signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda received, _: sys.exit(128 + received))
    try:
        entry = cache.provide(NAME, content_key(), build, witness=PROGRAM)
    except ToolError as error:
        say(f"emulator: {error}")
        return 1
    sys.stdout.buffer.write(os.fsencode(entry / PROGRAM) + b"\n")
    return 0


if __name__ == "__main__":
    sys.exit(main())
