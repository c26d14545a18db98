# SPDX-License-Identifier: Apache-2.0
"""Fetches Debian's arm64 kernel into the user's cache, with the RPMsg modules that it leaves out.

It is Debian 12's, whatever the machine runs. apt runs in a private directory and the
packages are only unpacked, so this needs no root and dpkg never hears of arm64.
"""

import re
import shutil
import sys
from collections.abc import Sequence
from pathlib import Path

from .. import process
from ..errors import ToolError
from . import cache
from .apt import BOOKWORM, Apt, Twins

SERIES = "6.1"
CROSS_COMPILE = "aarch64-linux-gnu-"
# In the order of loading. Debian ships the first; the rest are built from its source, unmodified.
MODULES = ("rpmsg_core", "rpmsg_ns", "rpmsg_char", "rpmsg_ctrl", "rpmsg_tty", "virtio_rpmsg_bus")

_RECIPE = "3"
# What the kernel's configuration would define if it had these modules.
_DEFINITIONS = ("-DCONFIG_RPMSG_CHAR_MODULE=1",)


def provide() -> Path:
    """Return the directory that holds Image, modules/ and kit/. Raises ToolError."""
    return cache.provide("linux-kernel", f"{SERIES}-{_RECIPE}", _fill, witness="Image")


def build_modules(
    kernel: Path, directory: Path, names: Sequence[str], definitions: Sequence[str] = ()
) -> None:
    """Turn each name.c in the directory into name.ko."""
    if re.search(r"[\s:#$%]", str(kernel) + str(directory)):
        raise ToolError(f"Kbuild cannot work in '{cache.root()}'; choose another with DUET_CACHE")
    objects = " ".join(f"{name}.o" for name in names)
    (directory / "Kbuild").write_text(f"obj-m := {objects}\nccflags-y := {' '.join(definitions)}\n")
    headers = next((kernel / "kit/usr/src").glob("linux-headers-*-arm64"))
    # The package's own Makefile does nothing but include this one, by its installed path.
    makefile = next((kernel / "kit/usr/src").glob("linux-headers-*-common")) / "Makefile"
    # Without CC it would ask for the very version of GCC that built the kernel.
    run("make", "-j2", "-C", headers, "-f", makefile, f"M={directory}", "ARCH=arm64",
        f"CROSS_COMPILE={CROSS_COMPILE}", f"CC={CROSS_COMPILE}gcc", "modules")
    run(f"{CROSS_COMPILE}strip", "--strip-debug", *(directory / f"{name}.ko" for name in names))


def run(*command: str | Path, directory: Path = Path(".")) -> str:
    """Return the command's output. An outer make's flags must not reach Kbuild."""
    if not shutil.which(str(command[0])):
        raise ToolError(f"Linux needs {command[0]}; `tools/setup.sh linux` installs it")
    without_flags = ["env", "-u", "MAKEFLAGS", "-u", "MAKELEVEL"]
    succeeded, output = process.capture([*without_flags, *command], directory)
    if not succeeded:
        raise ToolError(f"{command[0]} failed:\n" + "\n".join(output.splitlines()[-20:]))
    return output


def _fill(entry: Path) -> None:
    with cache.scratch(entry, "work-") as work:
        _download(work)
        print("Building Linux's RPMsg modules", file=sys.stderr)
        for package in work.glob("*.deb"):
            in_kit = package.name.startswith(("linux-headers", "linux-kbuild"))
            run("dpkg-deb", "--extract", package, entry / "kit" if in_kit else work)
        sources = f"linux-source-{SERIES}/drivers/rpmsg"
        archive = f"usr/src/linux-source-{SERIES}.tar.xz"
        tty = f"linux-source-{SERIES}/drivers/tty/rpmsg_tty.c"
        run("tar", "--extract", "--occurrence", "--file", archive, sources, tty, directory=work)
        shutil.copy(work / tty, work / sources)
        build_modules(entry, work / sources, MODULES[1:], _DEFINITIONS)

        (entry / "modules").mkdir()
        for name in MODULES:
            shutil.copy(next(work.rglob(f"{name}.ko")), entry / "modules")
        next(work.glob("boot/vmlinuz-*")).rename(entry / "Image")


def _download(work: Path) -> None:
    print(f"Fetching Debian's arm64 Linux {SERIES} (about 215 MB, once)", file=sys.stderr)
    native = run("dpkg", "--print-architecture").strip()
    architectures = f'#clear APT::Architectures;\nAPT::Architectures {{ "{native}"; "arm64"; }};\n'
    apt = Apt(work, Twins("deb", BOOKWORM, with_fixes=True), architectures)
    listing = apt.ask("show", "linux-image-arm64:arm64")
    dependency = rf"^Depends: linux-image-({re.escape(SERIES)}\.\S+)-arm64 \(= (\S+)\)"
    # apt lists the newest version first.
    if not (newest := re.search(dependency, listing, re.MULTILINE)):
        raise apt.lacks(f"arm64 Linux {SERIES}")
    release, version = newest.groups()
    packages = (
        f"linux-image-{release}-arm64:arm64", f"linux-headers-{release}-arm64:arm64",
        f"linux-headers-{release}-common", f"linux-kbuild-{SERIES}", f"linux-source-{SERIES}",
    )
    apt.get("download", *(f"{package}={version}" for package in packages))
