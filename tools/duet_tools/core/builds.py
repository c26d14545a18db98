# SPDX-License-Identifier: Apache-2.0
"""Which builds a core allows. The reasons come from the headers with which a build refuses it."""

from dataclasses import dataclass

from .headers import Headers

SINGLE, SECURE, NORMAL = "single-OS", "S-World", "guest"

_EVERY_BUILD = "arch/xtensa/core_checks.h"
_S_WORLD = "monitor/core_checks.h"


@dataclass(frozen=True)
class Verdict:
    build: str
    refusals: list[str]


def judge(headers: Headers) -> list[Verdict]:
    if refusals := headers.refusals(_EVERY_BUILD):
        return [Verdict("any", refusals)]
    secure = headers.refusals(_S_WORLD)
    normal = ["a guest runs only beside S-World"] if secure else []
    return [Verdict(SINGLE, []), Verdict(SECURE, secure), Verdict(NORMAL, normal)]
