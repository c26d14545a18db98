# SPDX-License-Identifier: Apache-2.0
"""Builds libgcc: the arithmetic that a core lacks, and the rest that compiled code calls."""

import re
from pathlib import Path

from . import sources, steps

# Those of libgcc2.c that Xtensa has no assembly for.
_PORTABLE = (
    "_muldi3 _negdi2 _cmpdi2 _ucmpdi2 _divdi3 _moddi3 _divmoddi4 _udivdi3 _umoddi3 _udivmoddi4 "
    "_absvsi2 _absvdi2 _addvsi3 _addvdi3 _subvsi3 _subvdi3 _mulvsi3 _mulvdi3 _negvsi2 _negvdi2 "
    "_ffsdi2 _clzdi2 _ctzdi2 _clrsbdi2 _popcount_tab _popcountsi2 _popcountdi2 _paritysi2 "
    "_paritydi2 _powisf2 _powidf2 _mulsc3 _muldc3 _divsc3 _divdc3"
).split()
# What GCC's own build generates, as far as libgcc2.c reads it.
_GENERATED = {
    "tconfig.h": "#include <ansidecl.h>\n",
    "coretypes.h": "",
    "tm.h": f"#include <{sources.OPTIONS_HEADER}>\n#define MIN_UNITS_PER_WORD 4\n",
    "libgcc_tm.h": "",
}


def build(compile_command: steps.Command, archiver: Path, output: Path, work: Path) -> None:
    tree = sources.gcc()
    port = tree / "libgcc/config/xtensa"
    for name, text in _GENERATED.items():
        (work / name).write_text(text)
    command = [
        *compile_command, "-O2", "-fbuilding-libgcc", "-DIN_LIBGCC2", "-Dinhibit_libc",
        f"-I{work}", f"-I{tree / 'gcc'}", f"-I{tree / 'include'}",
    ]
    listed = re.search(r"LIB1ASMFUNCS =((?:.*\\\n)*.*)", (port / "t-xtensa").read_text())
    in_assembly = re.findall(r"\w+", listed[1] if listed else "")
    steps.archive(archiver, output, {
        **{name: [*command, f"-DL{name}", port / "lib1funcs.S"] for name in in_assembly},
        **{name: [*command, f"-DL{name}", tree / "libgcc/libgcc2.c"] for name in _PORTABLE},
        "lib2funcs": [*command, port / "lib2funcs.S"],
    }, work)
