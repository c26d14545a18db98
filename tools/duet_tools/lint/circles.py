# SPDX-License-Identifier: Apache-2.0
"""Checks that the parts of no folder depend on one another in a circle.

A folder's parts are its subfolders and its modules. A module is the files that share a name, such
as x.c and x.h.
"""

import graphlib
import os
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path

from .dependencies import Dependency

# Any board may have these, although only one of Duet's does.
_OF_A_CORE = ("tie.h", "tie-asm.h")


def violations(dependencies: Iterable[Dependency]) -> Iterator[str]:
    graph: dict[str, dict[str, Dependency]] = {}
    for dependency in dependencies:
        # A file that the build chooses is a parameter of the code that names it.
        if len(dependency.targets) == 1 and dependency.targets[0].name not in _OF_A_CORE:
            user, used = _parts(dependency.source, dependency.targets[0])
            if user != used:
                graph.setdefault(user, {}).setdefault(used, dependency)

    while circle := _circle(graph):
        steps = [graph[user].pop(used) for user, used in pairwise(circle)]
        yield "\n    ".join([f"a circle: {' -> '.join(circle)}", *map(str, steps)])


def _parts(*files: Path) -> Iterator[str]:
    """Yield the part that each file belongs to, in the innermost folder that holds them all."""
    depth = len(Path(os.path.commonpath([file.parent for file in files])).parts) + 1
    for file in files:
        yield f"{Path(*file.parts[:depth])}/" if len(file.parts) > depth else (
            str(file.with_suffix(""))
        )


def _circle(graph: dict[str, dict[str, Dependency]]) -> list[str]:
    """Return the parts of one circle, each before the one that it uses and the first again."""
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError as error:
        return list(reversed(error.args[1]))
    return []
