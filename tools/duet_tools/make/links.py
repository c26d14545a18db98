# SPDX-License-Identifier: Apache-2.0
"""The symbolic links in boards/, which keep the paths of release 0.1.0.

Git for Windows checks each out as a text file that holds its target. Duet itself does not use them.
"""

import os
import re
from pathlib import Path

from ..project import Project


def flattened(project: Project) -> dict[Path, str]:
    """Return the target of each link that is such a file, by its path from the root."""
    found = {}
    for path in project.root.glob("boards/*"):
        target = path.read_text(errors="replace") if path.is_file() else ""
        if re.fullmatch(r"\w+/[\w-]+", target) and (path.parent / target).is_dir():
            found[path.relative_to(project.root)] = target
    return found


def restore(project: Project) -> None:
    for path, target in flattened(project).items():
        print(f"{path} was checked out as a file; making it a link to {target}")
        link = (project.root / path).with_suffix(".link")
        link.symlink_to(target)
        os.replace(link, project.root / path)
