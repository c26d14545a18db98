# SPDX-License-Identifier: Apache-2.0
"""The second emulator: an Arm main processor on stock QEMU.

It shares a memory file with the Xtensa's emulator, and a socket for each world's doorbell. None of
these has a name, so nothing is left behind and runs cannot meet. All exist before either emulator
does, so the two may start in any order.
"""

import contextlib
import os
import socket
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ..binary import arm_elf
from ..errors import ToolError
from ..setup import linux_system
from . import instruction_log
from .supervisor import STATUS_CONSOLE, Emulator

# mps2-an505 accepts no other size. The windows are the first two megabytes; a loadable
# Xtensa's ROM and RAM follow them.
_SHARED_MIB = 16
# The virt machine's RAM starts at 1 GiB, so this puts the windows where mps2-an505 has them.
_A53_RAM_MIB = 1024
_SECURE_ROM = {arm_elf.CORTEX_M: 0x10000000, arm_elf.CORTEX_A: 0}
_CONSOLES = ("AN", "AS", STATUS_CONSOLE)


@dataclass(frozen=True)
class MainProcessor:
    """Its board follows from the secure image. Exactly one of normal and linux is given.

    With `firmware`, which goes to /lib/firmware, Linux starts the Xtensa's guest, or the whole
    Xtensa if that is `loadable`. Without, it attaches to a guest that runs.
    """

    secure: Path
    normal: Path | None = None
    linux: Path | None = None
    tee: bool = False
    trace: Path | None = None
    firmware: Sequence[Path] = ()
    loadable: bool = False


class Interconnect:
    """What joins the two emulators. A TEE's secure doorbell leads nowhere."""

    def __init__(self, resources: contextlib.ExitStack, tee: bool) -> None:
        self._resources = resources
        self.tee = tee
        self.memory = self.file(b"")
        os.ftruncate(self.memory, _SHARED_MIB << 20)
        secure, normal = self._wire(), self._wire()
        self.arm_doorbells = (secure[0], normal[0])
        self.xtensa_doorbells = (self.dead_end() if tee else secure[1], normal[1])

    def memory_arguments(self) -> list[str]:
        """Return the arguments that define the memory backend `shared`."""
        backend = f"memory-backend-file,id=shared,share=on,size={_SHARED_MIB}M"
        return ["-object", f"{backend},mem-path={_path(self.memory)}"]

    def file(self, content: bytes) -> int:
        """Return the descriptor of a nameless file that lasts as long as the run."""
        file = self._resources.enter_context(open(os.memfd_create("duet"), "wb"))
        file.write(content)
        file.flush()
        return file.fileno()

    def dead_end(self) -> int:
        """Return a socket that nobody reads or writes."""
        return self._wire()[0]

    def _wire(self) -> list[int]:
        return [self._resources.enter_context(end).fileno() for end in socket.socketpair()]


def emulator(arm: MainProcessor, interconnect: Interconnect, common: Sequence[str]) -> Emulator:
    """Return the Arm emulator. Raises ToolError if an image is missing or wrong."""
    secure = _check_images(arm)
    arguments = [*common, "-no-reboot", *interconnect.memory_arguments()]
    if arm.trace:
        arguments += instruction_log.arguments("qemu-system-arm", arm.trace)
    if arm.normal:
        arguments += ["-device", _loader(arm.normal)]
    if secure.machine == arm_elf.CORTEX_M:
        return _cortex_m33(secure, interconnect, arguments)
    return _cortex_a53(secure, arm, interconnect, arguments)


def _check_images(arm: MainProcessor) -> arm_elf.Executable:
    if (arm.normal is None) == (arm.linux is None):
        raise ToolError("the main processor needs either a normal image or a Linux program")
    if arm.firmware and not arm.linux:
        raise ToolError("only Linux loads firmware into the Xtensa; give --linux")
    if arm.loadable and not arm.firmware:
        raise ToolError("a loadable Xtensa has nothing to run; give --linux-firmware")
    secure = arm_elf.read_executable(arm.secure)
    if secure.base != _SECURE_ROM[secure.machine]:
        raise ToolError(f"{arm.secure}: not a secure image; it has nothing at the reset vector")
    if arm.linux and secure.machine != arm_elf.CORTEX_A:
        raise ToolError(f"{arm.secure}: built for a {secure.machine}, which cannot run Linux")
    for path in filter(None, (arm.normal, arm.linux)):
        normal = arm_elf.read_executable(path)
        if normal.machine != secure.machine:
            raise ToolError(f"{path}: built for a {normal.machine}, not a {secure.machine}")
        if normal.base == secure.base:
            raise ToolError(f"{path}: a secure image, where N-World's is expected")
        if arm.linux and not normal.static:
            raise ToolError(f"{path}: not linked statically; the initramfs has no libraries")
    return secure


def _cortex_m33(
    secure: arm_elf.Executable, interconnect: Interconnect, common: list[str]
) -> Emulator:
    command = ["qemu-system-arm", *common, "-M", "mps2-an505,memory-backend=shared"]
    # The board's Ethernet controller cannot be left out, and QEMU warns if it has no peer.
    ethernet = interconnect.dead_end()
    command += ["-kernel", str(secure.path), "-nic", f"socket,fd={ethernet}"]
    uarts = ("console1", "doorbell0", "doorbell1", "console0", "console2")
    wiring = [word for uart in uarts for word in ("-serial", f"chardev:{uart}")]
    descriptors = [interconnect.memory, ethernet]
    return Emulator(command, _CONSOLES, interconnect.arm_doorbells, wiring, descriptors)


def _cortex_a53(
    secure: arm_elf.Executable, arm: MainProcessor, interconnect: Interconnect, common: list[str]
) -> Emulator:
    # Only -bios reaches the secure flash, and it takes no ELF file.
    flash = interconnect.file(secure.flatten())
    descriptors = [interconnect.memory, flash]
    command = ["qemu-system-aarch64", *common, "-cpu", "cortex-a53", "-bios", _path(flash)]
    command += ["-M", "virt,secure=on,virtualization=on,gic-version=2,highmem=off"]
    command += ["-object", f"memory-backend-ram,id=ram,size={_A53_RAM_MIB}M,reserve=off"]
    command += ["-m", f"{_A53_RAM_MIB + _SHARED_MIB}M"]
    command += ["-numa", "node,memdev=ram,cpus=0", "-numa", "node,memdev=shared"]
    images = linux_system.images(arm.linux, arm.firmware, arm.loadable) if arm.linux else {}
    for address, content in images.items():
        descriptors.append(interconnect.file(content))
        command += ["-device", f"{_loader(_path(descriptors[-1]))},addr={address},force-raw=on"]

    wiring = ["-serial", "chardev:doorbell1", "-serial", "chardev:doorbell0"]
    for index in range(len(_CONSOLES)):
        wiring += ["-device", f"pci-serial,chardev=console{index},addr={index + 1}"]
    return Emulator(command, _CONSOLES, interconnect.arm_doorbells, wiring, descriptors)


def _loader(path: Path | str) -> str:
    return "loader,file=" + str(path).replace(",", ",,")


def _path(descriptor: int) -> str:
    return f"/proc/self/fd/{descriptor}"
