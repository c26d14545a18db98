# SPDX-License-Identifier: Apache-2.0
"""Decides whether Duet can switch and wipe a core's own state, from the files that its board has.

tie.h gives the sizes, and tie-asm.h the code. The assembler knows that code's instructions from
xtensa-modules.c, or because it was built for the core.
"""

from collections.abc import Collection, Sequence
from pathlib import Path

from ..errors import ToolError
from . import options

HEADERS = ("tie.h", "tie-asm.h")
TABLE = "xtensa-modules.c"


def missing(folders: Sequence[Path], knows_core: bool) -> list[str]:
    """Return the files that are needed and are in none of a board's include folders."""
    needed = HEADERS if knows_core else (*HEADERS, TABLE)
    return [name for name in needed if not any((each / name).is_file() for each in folders)]


def definitions(
    folders: Sequence[Path], core: options.Options, declared: Collection[str], knows_core: bool
) -> list[str]:
    """Return the macros for <duet/tie_layout.h>. Raises ToolError if `declared` cannot be met."""
    # The register check needs the table, even where the assembler does not.
    for name in options.TIE_REGISTERS:
        if name in declared and (lacked := missing(folders, knows_core=False)):
            raise ToolError(
                f"the build declares {name}, but the board {folders[0]} lacks "
                f"{' and '.join(lacked)}; copy that from the core's package, beside core-isa.h"
            )
    return [
        *([] if missing(folders, knows_core) else ["DUET_HAVE_TIE"]),
        *(["DUET_PACKAGED_FP"] if options.packaged_fp(core) else []),
    ]


def warning(folders: Sequence[Path], core: options.Options, knows_core: bool) -> str:
    """Return what whoever builds a secure image for this board must know, or an empty string."""
    lacked, package = missing(folders, knows_core), options.package(core)
    if not lacked or not package:
        return ""
    return (
        f"The core has a coprocessor (XCHAL_{package}), and the board {folders[0]} lacks "
        f"{' and '.join(lacked)}. So only its board_wipe_custom_state keeps one guest's "
        "coprocessor registers from the next."
    )
