# SPDX-License-Identifier: Apache-2.0
"""Checks the code's structure: layers, no circles, and one version of each path."""

import re
from collections.abc import Iterator

from ..project import Project
from . import circles, dependencies, layers


def violations(project: Project) -> Iterator[str]:
    found = dependencies.find(project)
    yield from (*layers.violations(found), *circles.violations(found), *_forks(project))


def _forks(project: Project) -> Iterator[str]:
    """The size rows are built with -Os and the speed rows with -O2. Both must be the same code."""
    for path in project.files():
        if path.parts[0] in ("src", "include", "boards"):
            text = (project.root / path).read_text(errors="replace")
            for macro in re.finditer(r"\b__OPTIMIZE(_SIZE)?__\b", text):
                line = dependencies.line_of(macro)
                yield f"{path}:{line}: {macro[0]} makes two versions of one path"
