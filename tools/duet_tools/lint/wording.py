# SPDX-License-Identifier: Apache-2.0
"""Checks the manual's words: each has one meaning, and a quoted message is one that Duet prints.

A message is a `code span` in the first column of a table whose heading there is "Message". `...`
stands for a part that varies.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache

from ..project import Project

_NOT_PROSE = re.compile(r"^```.*?^```$|`[^`]+`|<!--.*?-->|\]\([^)]*\)", re.MULTILINE | re.DOTALL)
_AMBIGUOUS = (
    (re.compile(r"(?<![Rr]egister[\s-])\b(Window|windows?)\b"
                r"(?!\s(overflow|underflow|vector|exception)|-)"),
     "register window, time slot or shared region"),
    (re.compile(r"(?<![Pp]rivilege[\s-])\b[Rr]ings?\b"), "privilege ring, virtqueue or kick"),
)
_MESSAGE_TABLE = re.compile(r"^\| Message \|.*\n((?:\|.*\n)+)", re.MULTILINE)
_FIRST_CELL = re.compile(r"^\|([^|]*)\|", re.MULTILINE)
_PRINTERS = ("boards", "cmake", "emulator", "include", "src", "tools")
_BETWEEN_LITERALS = re.compile(r'"[\s\\]+f?"')


def violations(project: Project) -> Iterator[str]:
    @cache
    def sources() -> list[str]:
        paths = (path for path in project.files() if path.parts[0] in _PRINTERS)
        texts = ((project.root / path).read_text(errors="replace") for path in paths)
        return [_BETWEEN_LITERALS.sub("", text).replace('\\"', '"') for text in texts]

    for page in (path for path in project.files() if path.suffix == ".md"):
        text = (project.root / page).read_text()
        prose = _NOT_PROSE.sub(lambda code: "`" + "\n" * code[0].count("\n"), text)
        for pattern, choices in _AMBIGUOUS:
            for word in pattern.finditer(prose):
                line = prose.count("\n", 0, word.start()) + 1
                yield f"{page}:{line}: '{word[0]}' has several meanings; say {choices}"
        for message in _messages(text):
            if not _is_printed(message, sources()):
                yield f"{page}: nothing prints '{message}'"


def _messages(text: str) -> Iterator[str]:
    for rows in _MESSAGE_TABLE.findall(text):
        for cell in _FIRST_CELL.findall(rows):
            yield from re.findall(r"`([^`]+)`", cell)


def _is_printed(message: str, sources: Sequence[str]) -> bool:
    parts = [part.strip() for part in message.split("...")]
    return any(all(part in source for part in parts) for source in sources)
