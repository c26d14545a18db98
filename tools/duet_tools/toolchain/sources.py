# SPDX-License-Identifier: Apache-2.0
"""The sources that the plug-in and the libraries are built from, each fetched once.

Where a library would take the core's options from the compiler or from the lx106, it is made to
take them from OPTIONS_HEADER, which each build supplies.
"""

import re
import shutil
from collections.abc import Callable
from pathlib import Path

from ..setup import cache, debian_binary, qemu_source
from ..setup.apt import Apt, Twins
from . import steps

OPTIONS_HEADER = "duet_core_options.h"
# QEMU's little-endian cores.
STOCK_CORES = (
    "dc232b", "dc233c", "de212", "de233_fpu", "dsp3400", "lx106", "sample_controller",
    "test_mmuhifi_c3",
)

_GCC_PARTS = (
    "include", "gcc/tsystem.h", "gcc/DATESTAMP", "libgcc", "libstdc++-v3/config",
    "libstdc++-v3/include", "libstdc++-v3/libsupc++", "libstdc++-v3/src",
)
_QEMU_PARTS = (
    "include/hw/xtensa/xtensa-isa.h", "target/xtensa/xtensa-isa-internal.h",
    "target/xtensa/core-de233_fpu/xtensa-modules.c.inc",
)


def gcc() -> Path:
    """Return the parts of GCC 13's tree that hold libgcc and the C++ library."""
    return _provide("gcc-source", _fill_gcc)


def picolibc() -> Path:
    return _provide("picolibc-source", _fill_picolibc)


def opcodes() -> Path:
    """Return a folder with the opcode table of a core that has every standard option.

    It also holds the register table of each of STOCK_CORES, as gdb-config-CORE.c.inc.
    """
    return _provide("xtensa-opcodes", _fill_opcodes)


def stock_core(name: str) -> Path:
    """Return a folder with what Cadence's tools generated for one of STOCK_CORES, as QEMU has it.

    That is core-isa.h, and the opcode table as xtensa-modules.c.inc.
    """
    return opcodes() / name


def _provide(name: str, fill: Callable[[Path, Path], None]) -> Path:
    def with_scratch(entry: Path) -> None:
        with cache.scratch(entry, "work-") as work:
            fill(entry, work)

    return cache.provide(name, cache.key(Path(__file__)), with_scratch)


def _extract(tarball: Path, entry: Path, *parts: str) -> None:
    steps.run([
        "tar", "--extract", "--no-same-owner", "--strip-components=1", "--wildcards",
        "--no-wildcards-match-slash", f"--file={tarball}", f"--directory={entry}",
        *(f"*/{part}" for part in parts),
    ], f"unpacking {tarball.name}")


def _fill_gcc(entry: Path, work: Path) -> None:
    steps.say("Fetching the source of GCC's libraries from Debian 13 (about 85 MB, once)")
    debian_binary.unpack(["gcc-13-source"], work)
    _extract(next(work.glob("usr/src/gcc-13/gcc-*.tar.xz")), entry, *_GCC_PARTS)
    options = entry / "libgcc/config/xtensa/xtensa-config-builtin.h"
    options.write_text(f"#include <{OPTIONS_HEADER}>\n")


def _fill_picolibc(entry: Path, work: Path) -> None:
    steps.say("Fetching the source of the C library, picolibc, from Debian 13 (about 4 MB, once)")
    apt = Apt(work, Twins("deb-src", debian_binary.RELEASE))
    if "Package: picolibc" not in apt.ask("showsrc", "picolibc"):
        raise apt.lacks(f"source of picolibc in Debian {debian_binary.RELEASE}")
    apt.get("source", "--tar-only", "picolibc")
    _extract(next(work.glob("picolibc_*.orig.tar.*")), entry)

    machine = entry / "newlib/libc/machine/xtensa/machine"
    (machine / "core-isa.h").write_text(f"#include <{OPTIONS_HEADER}>\n")
    # Applications include this one, beside their board's own core-isa.h.
    fenv = (machine / "fenv.h").read_text().replace("#include <machine/core-isa.h>\n", "")
    fenv = re.sub(r"XCHAL_HAVE_FP \|\| XCHAL_HAVE_DFP", "!defined(__XTENSA_SOFT_FLOAT__)", fenv)
    (machine / "fenv.h").write_text(fenv)


def _fill_opcodes(entry: Path, work: Path) -> None:
    qemu_source.unpack(work / "qemu")
    for part in _QEMU_PARTS:
        shutil.copy(work / "qemu" / part, entry)
    for core in STOCK_CORES:
        shutil.copytree(work / f"qemu/target/xtensa/core-{core}", entry / core)
        (entry / core / "gdb-config.c.inc").rename(entry / f"gdb-config-{core}.c.inc")
