# SPDX-License-Identifier: Apache-2.0
"""Gets a private copy of QEMU 7.2's source: the user's, else Debian 12's, else upstream's."""

import hashlib
import http.client
import os
import shutil
import subprocess
import sys
import urllib.request
from pathlib import Path

from ..errors import ToolError
from . import debian_source
from .apt import BOOKWORM

SERIES = "7.2"
UPSTREAM_URL = "https://download.qemu.org/qemu-7.2.0.tar.xz"
UPSTREAM_SHA256 = "5b49ce2687744dad494ae90a898c52204a3406e84d072482a1e1be854eeb2157"

_NETWORK_TIMEOUT = 60
_UNUSED_DIRECTORIES = (".git", "build", "roms")


def unpack(tree: Path) -> None:
    """Create the directory `tree`. Its parent may be used for downloads."""
    if chosen := os.environ.get("DUET_QEMU_SOURCE"):
        try:
            _copy(Path(chosen), tree)
            _check_version(tree)
        except ToolError as error:
            raise ToolError(f"DUET_QEMU_SOURCE={chosen}: {error}") from error
        return
    try:
        debian_source.unpack("qemu", SERIES, tree, BOOKWORM)
    except ToolError as error:
        print(f"{error}\nFetching {UPSTREAM_URL} instead", file=sys.stderr)
        _extract(_download(tree.with_name("qemu.tar.xz")), tree)


def _copy(source: Path, tree: Path) -> None:
    if source.is_file():
        _extract(source, tree)
        return
    if not source.is_dir():
        raise ToolError("no such file or directory")

    def unused(directory: str, names: list[str]) -> tuple[str, ...]:
        return _UNUSED_DIRECTORIES if Path(directory) == source else ()

    _check_version(source)
    shutil.copytree(source, tree, symlinks=True, ignore=unused)
    subprocess.run(["chmod", "-R", "u+w", tree], check=True)


def _extract(tarball: Path, tree: Path) -> None:
    tree.mkdir()
    command = ["tar", "--extract", "--no-same-owner", "--strip-components=1"]
    command += ["--anchored", "--no-wildcards-match-slash"]
    command += [f"--exclude=*/{name}" for name in _UNUSED_DIRECTORIES]
    command += [f"--file={tarball.absolute()}"]
    tar = subprocess.run(command, cwd=tree, capture_output=True, errors="replace", check=False)
    if tar.returncode != 0:
        raise ToolError("cannot unpack: " + tar.stderr.partition("\n")[0])


def _check_version(tree: Path) -> None:
    if not ((tree / "VERSION").is_file() and (tree / "target" / "xtensa").is_dir()):
        raise ToolError("not QEMU's source")
    version = (tree / "VERSION").read_text(errors="replace").strip()
    if not version.startswith(f"{SERIES}."):
        raise ToolError(f"QEMU {version}, but the emulator needs {SERIES}")


def _download(tarball: Path) -> Path:
    advice = f"set DUET_QEMU_SOURCE to a QEMU {SERIES} tree or tarball"
    try:
        with urllib.request.urlopen(UPSTREAM_URL, timeout=_NETWORK_TIMEOUT) as response:
            content = response.read()
    except (OSError, http.client.HTTPException) as error:
        raise ToolError(f"cannot fetch {UPSTREAM_URL}: {error}; {advice}") from error
    if hashlib.sha256(content).hexdigest() != UPSTREAM_SHA256:
        raise ToolError(f"{UPSTREAM_URL} has the wrong SHA-256; {advice}")
    tarball.write_bytes(content)
    return tarball
