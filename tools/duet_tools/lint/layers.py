# SPDX-License-Identifier: Apache-2.0
"""Checks that includes point one way, from the upper layers to the lower ones."""

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ..project import Project

# Each of these names a set of paths. A layer takes in its public headers.
_RPMSG = r"src/rpmsg/|include/duet/rpmsg"
_MONITOR = r"src/monitor/|include/duet/(monitor|ssc)"
_GUEST = r"src/guest/"
_POLICY = r"src/(schedule|services)/|include/duet/(schedule|services)"
_PROGRAMS = r"examples/|tests/|bench/"


@dataclass(frozen=True)
class _Rule:
    files: str
    forbidden: str
    reason: str


_RULES = (
    _Rule(r"src/(kernel|arch)/", f"{_MONITOR}|{_GUEST}|{_POLICY}|{_RPMSG}",
          "the kernel and its port know nothing of the layers above them"),
    _Rule(r"src/monitor/", f"{_GUEST}|{_POLICY}",
          "the monitor knows nothing of the guest's runtime, schedules or services"),
    _Rule(r"src/(arch|monitor)/", r"src/kernel/",
          "the port and the monitor must serve another kernel as well"),
    _Rule(r"src/guest/", r"src/monitor/", "the worlds share only the ABI header"),
    _Rule(r"src/rpmsg/[^/]+$", f"(?!{_RPMSG})", "portable RPMsg uses nothing else of Duet"),
    _Rule(r"src/schedule/", r"(?!include/|src/schedule/)", "a schedule uses only public headers"),
    _Rule(r"src/|include/|boards/", _PROGRAMS, "the libraries do not depend on their users"),
)

_INCLUDE = re.compile(r'\s*#\s*include\s*(["<])([^">]+)[">]')


def check(project: Project) -> bool:
    found = list(violations(project))
    for violation in found:
        print(violation)
    return not found


def violations(project: Project) -> Iterator[str]:
    files = [path for path in project.files() if path.suffix in (".c", ".h", ".S", ".inc")]
    for path in files:
        rules = [rule for rule in _RULES if re.match(rule.files, str(path))]
        text = (project.root / path).read_text(errors="replace")
        for number, line in enumerate(text.splitlines(), start=1):
            if not (include := _INCLUDE.match(line)):
                continue
            targets = _candidates(path, include[2], include[1] == '"', files)
            for rule in rules:
                if targets and all(re.match(rule.forbidden, str(each)) for each in targets):
                    yield f"{path}:{number}: includes {targets[0]}, but {rule.reason}"


def _candidates(includer: Path, name: str, quoted: bool, files: Sequence[Path]) -> list[Path]:
    """Return the project's files that the name could mean, whatever the include path is."""
    beside = Path(os.path.normpath(includer.parent / name))
    if quoted and beside in files:
        return [beside]
    return [path for path in files if f"/{path}".endswith(f"/{name}")]
