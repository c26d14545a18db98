# SPDX-License-Identifier: Apache-2.0
"""Checks that an image's variables lie where its start-up code will find them."""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

from ..binary import elf, elf_sections
from ..errors import ToolError

_THREAD_LOCAL = ("__emutls_v$", "__emutls_v.")


def faults(path: Path) -> Iterator[str]:
    """Raises ToolError unless the file is an image that Duet's linker script laid out."""
    image = elf_sections.read_image(path)
    at = {symbol.name: symbol.address for symbol in image.symbols}
    try:
        data = range(at["duet_data_start"], at["duet_data_end"])
        distance = at["duet_data_load"] - data.start
        thread_locals = range(at["duet_locals"], at["duet_locals_end"])
    except KeyError as error:
        raise ToolError(f"{path}: has no symbol {error}") from error

    for segment in elf.read_executable(path).segments:
        moved_by = segment.loaded.start - segment.running.start
        for section in image.sections:
            if section.data and section.address in segment.running and section.address:
                if moved_by != (distance if section.address in data else 0):
                    yield (f"the section {section.name} would not have its contents at start-up. "
                           "Give it a name that begins with .data., .rodata. or .text.")

    for name, address in at.items():
        if name.startswith(_THREAD_LOCAL) and address not in thread_locals:
            yield (f"the thread-local variable {name[len(_THREAD_LOCAL[0]):]} must be compiled "
                   "with -fdata-sections, and can have no section of its own")


def main() -> int:
    parser = argparse.ArgumentParser(prog="duet-check-layout", description=__doc__)
    parser.add_argument("image", type=Path, metavar="IMAGE.elf")
    path = parser.parse_args().image
    try:
        found = [f"{path}: {fault}" for fault in faults(path)]
    except ToolError as error:
        found = [str(error)]
    for line in found:
        print(f"{parser.prog}: error: {line}", file=sys.stderr)
    return 1 if found else 0
