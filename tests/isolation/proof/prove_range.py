#!/usr/bin/env python3
# SPDX-License-Identifier: Apache-2.0
"""Has CBMC prove duet_range_contains() for all inputs, against the rule in range_rule.c.

To show that the proof can fail, some wrong versions of the check are put through it too.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

from duet_tools.errors import ToolError
from duet_tools.setup import cbmc

HERE = Path(__file__).resolve().parent
HEADER = HERE.parents[2] / "src" / "monitor" / "range.h"
WRONG = (
    "address >= base && address + size <= base + length",
    "address - base <= length - size",
    "size <= length && address - base < length - size",
    "size <= length && address - base <= length",
)
SECONDS = 300


def counterexample(header: str) -> str | None:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, HEADER.name).write_text(header)
        arguments = ["range_rule.c", "-I", folder, "--function", "range_check_keeps_its_rule"]
        try:
            done = subprocess.run([*cbmc.command(), *arguments, "--trace"], cwd=HERE,
                                  capture_output=True, text=True, timeout=SECONDS)
        except (OSError, subprocess.TimeoutExpired) as error:
            raise ToolError(f"cbmc: {error}") from error
    # An assertion that was compiled away would have no verdict.
    verdict = re.search(r"assertion duet_range_contains.*: (SUCCESS|FAILURE)$", done.stdout, re.M)
    if not verdict or (verdict[1] == "SUCCESS") != (done.returncode == 0):
        raise ToolError(f"cbmc failed:\n{done.stdout}{done.stderr}")
    if verdict[1] == "SUCCESS":
        return None
    inputs = re.findall(r"INPUT (\w+): (\d+)", done.stdout)
    return ", ".join(f"{name} = {int(value):#x}" for name, value in inputs)


def prove() -> None:
    header = HEADER.read_text()
    if (inputs := counterexample(header)) is not None:
        raise ToolError(f"duet_range_contains() is wrong for {inputs}")
    print("proved: duet_range_contains()")
    for wrong in WRONG:
        broken, count = re.subn(r"return [^;]*;", f"return {wrong};", header)
        if count != 1 or (inputs := counterexample(broken)) is None:
            raise ToolError(f"the proof did not refute: {wrong}")
        print(f"refuted: {wrong}, by {inputs}")


if __name__ == "__main__":
    try:
        prove()
    except ToolError as failure:
        sys.exit(f"prove_range: {failure}")
