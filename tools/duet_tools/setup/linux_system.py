# SPDX-License-Identifier: Apache-2.0
"""What the Cortex-A53 needs in memory to boot Linux: kernel, device tree and initramfs."""

import re
import shutil
import stat
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..binary import elf
from ..errors import ToolError
from . import cache, linux_kernel
from .linux_kernel import run

_ROOT = Path(__file__).resolve().parents[3]
_MEMORY_MAP = _ROOT / "boards" / "arm" / "a53-virt" / "memory_map.h"
_DRIVER = _ROOT / "linux" / "driver" / "duet_rproc.c"
_DEVICE_TREE = _ROOT / "linux" / "a53-virt.dts"
_INIT = _ROOT / "linux" / "init.c"
# What Linux loads into the Xtensa. Each has a device tree, made with LOADS_<NAME> defined.
_LOADS = ("nothing", "guest", "all")


def images(
    program: Path, firmware: Sequence[Path] = (), loadable: bool = False
) -> dict[int, bytes]:
    """Return memory contents by address, for a Linux that runs the program and switches off.

    Fetches and builds what the cache lacks. Raises ToolError.
    """
    if len({path.name for path in firmware}) != len(firmware):
        raise ToolError("two files for /lib/firmware have the same name")
    loads = "all" if loadable else "guest" if firmware else "nothing"
    kernel = linux_kernel.provide()
    version = cache.key(kernel / "Image", _MEMORY_MAP, _DRIVER, _DEVICE_TREE, _INIT)
    ours = cache.provide("linux-board", version, lambda entry: _fill(entry, kernel), "init")

    modules = [kernel / "modules" / f"{name}.ko" for name in linux_kernel.MODULES]
    modules.append(ours / f"{_DRIVER.stem}.ko")
    files = {"init": ours / "init", "program": program}
    files |= {f"modules/{index:02}-{path.name}": path for index, path in enumerate(modules)}
    files |= {f"lib/firmware/{path.name}": path for path in firmware}
    initramfs = _archive(("dev", "lib", "lib/firmware", "modules", "proc", "sys"), files)

    definitions = re.findall(r"^#define (\w+) +(0x\w+)", _MEMORY_MAP.read_text(), re.MULTILINE)
    memory = {name: int(value, 16) for name, value in definitions}
    if len(initramfs) > memory["LINUX_INITRD_SIZE"]:
        room = memory["LINUX_INITRD_SIZE"] >> 20
        raise ToolError(f"{program}: too large for the initramfs, which has {room} MiB in all")
    return {
        memory["LINUX_KERNEL"]: elf.read_file(kernel / "Image"),
        memory["LINUX_DEVICE_TREE"]: elf.read_file(ours / f"{loads}.dtb"),
        memory["LINUX_INITRD"]: initramfs,
    }


def _fill(entry: Path, kernel: Path) -> None:
    print("Building the remoteproc driver, device tree and init", file=sys.stderr)
    gcc = f"{linux_kernel.CROSS_COMPILE}gcc"
    with cache.scratch(entry, "work-") as work:
        shutil.copy(_DRIVER, work)
        linux_kernel.build_modules(kernel, work, [_DRIVER.stem], ["-Werror"])
        shutil.copy(work / f"{_DRIVER.stem}.ko", entry)
        for loads in _LOADS:
            run(gcc, "-E", "-P", "-undef", "-nostdinc", "-x", "assembler-with-cpp",
                f"-DLOADS_{loads.upper()}", "-I", _MEMORY_MAP.parent, _DEVICE_TREE,
                "-o", work / "board.dts")
            run("dtc", "-o", entry / f"{loads}.dtb", work / "board.dts")
    run(gcc, "-std=c11", "-D_GNU_SOURCE", "-O2", "-static", "-s", _INIT, "-o", entry / "init")


def _archive(directories: Iterable[str], files: dict[str, Path]) -> bytes:
    """Return a cpio archive in the "newc" format, the one that Linux unpacks."""
    members = [(name, stat.S_IFDIR | 0o755, b"") for name in directories]
    members += [(name, stat.S_IFREG | 0o755, elf.read_file(path)) for name, path in files.items()]
    archive = bytearray()
    for inode, (name, mode, content) in enumerate([*members, ("TRAILER!!!", 0, b"")], start=1):
        fields = (inode, mode, 0, 0, 1, 0, len(content), 0, 0, 0, 0, len(name) + 1, 0)
        header = "070701" + "".join(f"{field:08x}" for field in fields) + name + "\0"
        for part in (header.encode(), content):
            archive += part
            archive += bytes(-len(archive) % 4)
    return bytes(archive)
