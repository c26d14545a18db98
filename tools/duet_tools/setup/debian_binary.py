# SPDX-License-Identifier: Apache-2.0
"""Unpacks packages of a Debian release, by default 13, into a directory, installing nothing."""

from collections.abc import Sequence
from pathlib import Path

from . import cache
from .apt import TRIXIE, Apt, Twins

RELEASE = TRIXIE


def unpack(packages: Sequence[str], directory: Path, release: str = RELEASE) -> None:
    """The directory must be absolute, and the caller's alone. Raises ToolError."""
    with cache.scratch(directory, "work-") as work:
        apt = Apt(work, Twins("deb", release))
        if f"Package: {packages[0]}" not in apt.ask("show", packages[0]):
            raise apt.lacks(f"{packages[0]} in Debian {release}")
        apt.get("download", *packages)
        for package in work.glob("*.deb"):
            apt.run("dpkg-deb", "--extract", package.name, str(directory))
