# SPDX-License-Identifier: Apache-2.0
"""Fetches Debian source packages, without root and without changing the system's apt state.

    tree = debian_source.provide("mbedtls", "3.6", "trixie")
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

from . import cache
from .apt import Apt, Twins

_ONLY_SOURCE = 'APT::Get::Only-Source "true";\nAPT::Cache::Only-Source "true";\n'


def provide(package: str, series: str, release: str) -> Path:
    """Return the package's source tree in the user's cache, fetching it once. Do not modify it."""

    def fill(entry: Path) -> None:
        unpack(package, series, entry / "source", release)

    return cache.provide(f"{package}-source", series, fill, witness="source") / "source"


def unpack(package: str, series: str, destination: Path, release: str) -> None:
    """Create destination with the package's source, Debian's patches applied.

    series is the start of the upstream version: "7.2" accepts 7.2 and 7.2.22 but not 7.20.
    release is the Debian release to take it from.
    Raises ToolError if that has no such version or cannot be reached.
    """
    print(f"Fetching Debian's source of {package} {series}", file=sys.stderr)
    destination = destination.absolute()
    with tempfile.TemporaryDirectory(prefix="apt-", dir=destination.parent) as name:
        directory = Path(name)
        apt = Apt(directory, Twins("deb-src", release), _ONLY_SOURCE)
        listing = apt.ask("showsrc", package)
        version = _newest(re.findall(r"^Version: (\S+)$", listing, re.MULTILINE), series)
        if not version:
            raise apt.lacks(f"source of {package} {series} in Debian {release}")
        apt.get("source", "--download-only", f"{package}={version}")
        description = next(directory.glob("*.dsc")).name
        apt.run("dpkg-source", "--no-check", "--no-copy", "-x", description, "source")
        (directory / "source").rename(destination)


def _newest(versions: list[str], series: str) -> str | None:
    newest = None
    for version in versions:
        if re.match(rf"(\d+:)?{re.escape(series)}(?!\d)", version):
            comparison = ["dpkg", "--compare-versions", version, "gt", newest or ""]
            if subprocess.run(comparison, check=False).returncode == 0:
                newest = version
    return newest
