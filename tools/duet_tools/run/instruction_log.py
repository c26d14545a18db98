# SPDX-License-Identifier: Apache-2.0
"""Has QEMU log each instruction, which its releases are asked for in different words."""

import re
from pathlib import Path

from .. import process


def arguments(program: str, log: Path) -> list[str]:
    _, banner = process.capture([program, "--version"], Path())
    found = re.search(r"version (\d+)\.(\d+)", banner)
    # 8.1 brought the property, and 9.0 dropped the option.
    is_new = found and (int(found[1]), int(found[2])) >= (8, 1)
    single = ["-accel", "tcg,one-insn-per-tb=on"] if is_new else ["-singlestep"]
    return [*single, "-d", "exec,nochain", "-D", str(log)]
