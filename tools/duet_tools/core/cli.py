# SPDX-License-Identifier: Apache-2.0
"""duet-core's command line."""

import argparse
import sys
from pathlib import Path

from .. import __version__
from ..errors import ToolError
from . import builds, facts, headers

PROGRAM = "duet-core"
EXIT_REFUSED = 1
EXIT_BAD_INPUT = 2


def _title(core: headers.Headers) -> str:
    names = [core.text("XCHAL_CORE_ID"), core.text("XCHAL_HW_VERSION_NAME")]
    return ": ".join(filter(None, [str(core.path), ", ".join(filter(None, names))]))


def _report(core: headers.Headers) -> tuple[str, bool]:
    """Return the text, and whether any build is possible."""
    verdicts = builds.judge(core)
    possible = [verdict.build for verdict in verdicts if not verdict.refusals]
    sections = {"Builds": [
        f"{verdict.build:<10} {answer}" for verdict in verdicts
        for answer in [f"no: {reason}" for reason in verdict.refusals] or ["yes"]
    ]}
    if possible:
        sections |= facts.describe(core, builds.SECURE in possible)
    text = "".join(
        f"\n{heading}\n" + "".join(f"  {line}\n" for line in lines)
        for heading, lines in sections.items() if lines
    )
    return f"{_title(core)}\n{text}", bool(possible)


def main() -> int:
    parser = argparse.ArgumentParser(
        prog=PROGRAM,
        description="Say which of Duet's builds an Xtensa core allows, why not the others, and "
        "what Duet will do with its interrupts, timers, caches and coprocessors.",
        epilog=f"Exit codes: {EXIT_REFUSED} no build is possible, {EXIT_BAD_INPUT} bad input.",
    )
    add = parser.add_argument
    add("header", type=Path, metavar="CORE-ISA.H",
        help="the core's own, or its folder; tie.h is read too if it lies there")
    add("-I", dest="includes", type=Path, action="append", default=[], metavar="FOLDER",
        help="where to find other headers of the core; repeatable")
    add("--version", action="version", version=f"%(prog)s {__version__}")
    options = parser.parse_args()

    try:
        with headers.read(options.header, options.includes) as core:
            text, is_usable = _report(core)
    except ToolError as error:
        print(f"{PROGRAM}: {error}", file=sys.stderr)
        return EXIT_BAD_INPUT
    print(text, end="")
    return 0 if is_usable else EXIT_REFUSED
