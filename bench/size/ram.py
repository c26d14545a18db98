# SPDX-License-Identifier: Apache-2.0
"""ram.py ROW IMAGE.elf [--list ROW]: the RAM that an image takes, stacks and pools included."""

import sys
from pathlib import Path

from duet_bench.rows import Row
from duet_tools.binary import elf, elf_sections

_SMALLEST_LISTED = 64


def main(row: str, path: str, *listing: str) -> None:
    symbols = elf_sections.read_image(Path(path)).symbols
    address = {symbol.name: symbol.address for symbol in symbols}
    # A guest's code is in RAM too, and then there is nothing to copy.
    if address["duet_data_load"] == address["duet_data_start"]:
        start = min(segment.running.start for segment in elf.read_executable(Path(path)).segments)
    else:
        start = address["duet_interrupt_stack"]
    end = address["__heap_start"]

    if not listing:
        print(Row.of(row, [end - start], "bytes"))
    elif listing[-1] == row:
        parts = [
            (symbol.size, symbol.name) for symbol in symbols
            if start <= symbol.address < end and symbol.size >= _SMALLEST_LISTED
        ]
        parts.append((address["duet_cpu_start"] - address["duet_interrupt_stack"], "ISR stack"))
        parts.append(
            (address["duet_main_stack_top"] - address["duet_main_stack_limit"], "main stack")
        )
        for size, name in sorted(parts, reverse=True):
            print(f"{size:6}  {name}")


if __name__ == "__main__":
    main(*sys.argv[1:])
