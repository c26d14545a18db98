# SPDX-License-Identifier: Apache-2.0
"""Checks the manual against the tree: quoted code is the code that is built, and links lead on.

A block of C, assembly or CMake follows a line `<!-- from: path -->` that names the file it is
taken from. A line of `...` in the block stands for lines left out.
"""

import re
from collections.abc import Iterator
from pathlib import Path

from ..project import Project

_BLOCK = re.compile(r"^(?:<!-- from: (\S+) -->\n)?```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
_LINK = re.compile(r"\]\((?!\w+:)([^)#]*)#?([^)]*)")
_HEADING = re.compile(r"^#+ (.*)", re.MULTILINE)
_COMPILED = ("c", "asm", "cmake")


def violations(project: Project) -> Iterator[str]:
    for page in (path for path in project.files() if path.suffix == ".md"):
        text = (project.root / page).read_text()
        for block in _BLOCK.finditer(text):
            if problem := _problem(project.root, *block.groups()):
                yield f"{page}:{text.count(chr(10), 0, block.start()) + 1}: {problem}"
        for link in _LINK.finditer(_BLOCK.sub("", text)):
            target = project.root / page.parent / (link[1] or page.name)
            if not target.exists():
                yield f"{page}: links to {link[1]}, which does not exist"
            elif link[2] and target.suffix == ".md" and link[2] not in _anchors(target):
                yield f"{page}: links to {link[1]}#{link[2]}, which is no heading"


def _anchors(page: Path) -> list[str]:
    headings = _HEADING.findall(_BLOCK.sub("", page.read_text()))
    return [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]


def _problem(root: Path, source: str | None, language: str, code: str) -> str | None:
    if not source:
        return "this code names no file that it is from" if language in _COMPILED else None
    if not (root / source).is_file():
        return f"{source} does not exist"
    rest = _without_indentation((root / source).read_text())
    for piece in re.split(r"^\.\.\.\n", _without_indentation(code), flags=re.MULTILINE):
        _, found, rest = f"\n{rest}".partition(f"\n{piece}")
        if not found:
            return f"this code is not in {source}"
    return None


def _without_indentation(text: str) -> str:
    return "".join(f"{line.strip()}\n" for line in text.splitlines())
