# SPDX-License-Identifier: Apache-2.0
"""Checks that the reader of the manual can find each file that it names.

Names are taken from `code spans` and from blocks of shell commands. Three kinds are checked:

    src/monitor/ssc.S   a path from the root, which may have wildcards or a PLACEHOLDER
    <duet/irq.h>        a header of Duet's
    ssc.S               a source file, anywhere in the tree

A path that is not installed needs the word "checkout" in its paragraph. A file that is the reader's
or another project's is declared once on its page: `<!-- elsewhere: main.c corebits.h -->`.
"""

import re
from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase
from pathlib import Path

from ..project import Project, is_installed

_PARAGRAPH = re.compile(r"^```(\w*)\n.*?^```$|(?:^(?!```)[^\n]+\n?)+", re.MULTILINE | re.DOTALL)
_WORD = re.compile(r"<duet/[\w/.*]+>|(?<![\w./*~$}<>-])[\w.][\w./*-]*")
_ELSEWHERE = re.compile(r"<!-- elsewhere: (.*?) -->")
_SOURCES = (".c", ".h", ".S", ".inc", ".ld", ".cmake", ".py", ".tsv", ".md")


def violations(project: Project) -> Iterator[str]:
    files = list(project.files())
    tree = sorted({each for path in files for each in (path, *path.parents[:-1])})
    for page in (path for path in files if path.suffix == ".md"):
        text = (project.root / page).read_text()
        elsewhere = " ".join(_ELSEWHERE.findall(text)).split()
        for paragraph in _PARAGRAPH.finditer(text):
            line = text.count("\n", 0, paragraph.start()) + 1
            for name in dict.fromkeys(_names(paragraph)):
                found = None if name in elsewhere else _find(name, tree)
                if found == []:
                    yield f"{page}:{line}: names {name}, which does not exist"
                elif found and not any(map(is_installed, found)) and "checkout" not in paragraph[0]:
                    yield (
                        f"{page}:{line}: names {name}, which is not in the installed SDK; "
                        "say that it is in a checkout"
                    )


def _names(paragraph: re.Match[str]) -> Iterator[str]:
    if paragraph[1] is None:
        code = " ".join(re.findall(r"`([^`]+)`", paragraph[0]))
    else:
        code = paragraph[0] if paragraph[1] == "sh" else ""
    return (word.rstrip(".") for word in _WORD.findall(code))


def _find(name: str, tree: Sequence[Path]) -> list[Path] | None:
    """Return what the name stands for, or None if it is not the name of a file of the project."""
    top, slash, _ = name.partition("/")
    if name.startswith("<"):
        pattern = f"*include/{name.strip('<>')}"
    elif slash and Path(top) in tree:
        pattern = f"/{name.rstrip('/')}"
    elif Path(name).suffix in _SOURCES and top != "build":
        pattern = f"*/{name}"
    else:
        return None
    pattern = re.sub(r"(?<=/)[A-Z]+(?=/|$)", "*", pattern)
    return [path for path in tree if fnmatchcase(f"/{path}", pattern)]
