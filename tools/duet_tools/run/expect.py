# SPDX-License-Identifier: Apache-2.0
"""Checks console lines against patterns as the lines go by."""

import re
from collections.abc import Iterable

from .console import Line


class Expectations:
    """Each expected pattern must match a line after the last one's; no rejected one may match."""

    def __init__(
        self, expected: Iterable[re.Pattern[str]], rejected: Iterable[re.Pattern[str]]
    ) -> None:
        self._awaited = list(expected)
        self._rejected = list(rejected)
        self._last_match: str | None = None
        self._rejections: dict[str, str] = {}

    def observe(self, line: Line) -> None:
        text = str(line)
        if self._awaited and self._awaited[0].search(text):
            self._last_match = self._awaited.pop(0).pattern
        for pattern in self._rejected:
            if pattern.search(text):
                self._rejections.setdefault(pattern.pattern, text)

    def failures(self) -> list[str]:
        found = [f"rejected '{pattern}' matched: {at}" for pattern, at in self._rejections.items()]
        if self._awaited:
            after = f" after the one that matched '{self._last_match}'" if self._last_match else ""
            found.append(f"no line matched '{self._awaited[0].pattern}'{after}")
        return found
