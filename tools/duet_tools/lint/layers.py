# SPDX-License-Identifier: Apache-2.0
"""Checks that dependencies point one way, from the upper layers to the lower ones."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from .dependencies import Dependency

# Each of these names a set of paths. A layer takes in its public headers.
_RPMSG = r"src/rpmsg/|include/duet/rpmsg"
_MONITOR = r"src/monitor/|include/duet/(monitor|ssc|buffer)"
_GUEST = r"src/guest/"
_POLICY = r"src/(schedule|services)/|include/duet/(schedule|services)"
_PROGRAMS = r"examples/|tests/|bench/"


@dataclass(frozen=True)
class _Rule:
    """`forbidden` may refer to a group of `files`, as \\1."""

    files: str
    forbidden: str
    reason: str

    def forbids(self, dependency: Dependency) -> bool:
        source = re.match(self.files, str(dependency.source))
        return source is not None and all(
            re.match(source.expand(self.forbidden), str(target)) for target in dependency.targets
        )


_RULES = (
    _Rule(r"src/(kernel|arch)/", f"{_MONITOR}|{_GUEST}|{_POLICY}|{_RPMSG}",
          "the kernel and its port know nothing of the layers above them"),
    _Rule(r"src/kernel/core/", r"src/kernel/objects/", "the kernel's core knows no kind of object"),
    _Rule(r"src/kernel/objects/(\w+)", r"src/kernel/objects/(?!\1[./])",
          "the kernel's objects use its core, and not each other"),
    _Rule(r"src/monitor/", f"{_GUEST}|{_POLICY}",
          "the monitor knows nothing of the guest's runtime, schedules or services"),
    _Rule(r"src/(arch|monitor)/", r"src/kernel/",
          "the port and the monitor must serve another kernel as well"),
    _Rule(r"src/guest/|src/services/(\w+/)?client/", r"src/monitor/|src/services/.*secure/",
          "the worlds share only the ABI headers"),
    _Rule(r"src/services/.*secure/", rf"{_GUEST}|src/services/.*client/",
          "the worlds share only the ABI headers"),
    _Rule(r"src/rpmsg/(?!os/|port/)", f"(?!{_RPMSG})|src/rpmsg/os/",
          "portable RPMsg uses nothing else of Duet"),
    _Rule(r"src/schedule/", r"(?!include/|src/schedule/)", "a schedule uses only public headers"),
    _Rule(r"include/", r"src/", "a public header needs no private one"),
    _Rule(r"src/|include/|boards/|tools/", _PROGRAMS, "Duet does not depend on its users"),
)


def violations(dependencies: Iterable[Dependency]) -> Iterator[str]:
    for dependency in dependencies:
        for rule in _RULES:
            if rule.forbids(dependency):
                yield f"{dependency}, but {rule.reason}"
