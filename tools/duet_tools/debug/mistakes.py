# SPDX-License-Identifier: Apache-2.0
"""The mistakes that show in linked images, before anything runs."""

from collections.abc import Iterator
from typing import NamedTuple

from . import hints, services
from .program import S_WORLD, Program

ERROR, WARNING, NOTE = "error", "warning", "note"


class Mistake(NamedTuple):
    """An error cannot work, a warning almost certainly does not, and a note may be meant."""

    severity: str
    text: str

    def __str__(self) -> str:
        return f"{self.severity}: {self.text}"


def _never_calls(program: Program, function: str) -> bool:
    """The linker drops what nothing calls. Link-time optimisation may drop the name as well."""
    return function not in program.addresses and b"GNU GIMPLE" not in program.content


def in_image(program: Program) -> Iterator[Mistake]:
    name = program.path.name
    if program.world == S_WORLD:
        for clash in services.clashes(services.recorded_in(program.content)):
            yield Mistake(ERROR, f"{name}: {clash}")
    if "duet_cpu" not in program.addresses:
        return
    if "osThreadNew" in program.addresses and _never_calls(program, "osKernelStart"):
        yield Mistake(WARNING, f"{name} creates threads, but none will run. Call osKernelStart() "
                               "at the end of main().")
    elif "osKernelStart" in program.addresses and _never_calls(program, "osKernelInitialize"):
        yield Mistake(WARNING, f"{name} starts a kernel that it has not initialised. Call "
                               "osKernelInitialize() before creating anything.")


def in_pair(firmware: Program, guest: bytes) -> Iterator[Mistake]:
    """`guest` is the content of its image or of its ELF file."""
    if "duet_cpu" not in firmware.addresses:
        return
    if firmware.world != S_WORLD:
        name = firmware.path.name
        yield Mistake(WARNING, f"{name} cannot run a guest. Build it with WORLD secure.")
        return
    if _never_calls(firmware, "duet_call_ns"):
        yield Mistake(WARNING, hints.NO_POLICY)
    offered = services.recorded_in(firmware.content)
    # A secure image of release 0.1.0 has no records.
    called = services.recorded_in(guest) if offered else []
    for is_wrong, text in services.mismatches(offered, called):
        yield Mistake(ERROR if is_wrong else NOTE, text)
