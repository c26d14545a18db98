# SPDX-License-Identifier: Apache-2.0
"""Puts Mbed TLS's source into a build directory."""

import hashlib
import http.client
import io
import re
import sys
import tarfile
import urllib.request
from pathlib import Path

from ..errors import ToolError
from . import cache, debian_source
from .apt import TRIXIE

SERIES = "3.6"
OLDEST_PATCH = 6
DEBIAN_RELEASE = TRIXIE

RELEASE = "3.6.6"
RELEASE_SHA256 = "8fb65fae8dcae5840f793c0a334860a411f884cc537ea290ce1c52bb64ca007a"
RELEASE_URL = (
    f"https://github.com/Mbed-TLS/mbedtls/releases/download/mbedtls-{RELEASE}/"
    f"mbedtls-{RELEASE}.tar.bz2"
)

_NEEDED = re.compile(r"(include/(mbedtls|psa)|library)/\w+\.[ch]")


def install(origin: str, destination: Path) -> str:
    """Copy the headers and the library's source, and return the version.

    origin is "debian", "upstream", a source tree, or a copy of upstream's archive. A file that is
    already right keeps its time, so nothing is compiled again for it.
    """
    try:
        files = _read(origin)
        version = _version(origin, files)
        for name, content in files.items():
            path = destination / name
            if not path.is_file() or path.read_bytes() != content:
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(content)
    except OSError as error:
        raise ToolError(f"{error.filename}: {error.strerror}") from error
    return version


def _read(origin: str) -> dict[str, bytes]:
    if origin == "debian":
        try:
            return _read_tree(debian_source.provide("mbedtls", SERIES, DEBIAN_RELEASE))
        except ToolError as error:
            raise ToolError(f"{error}; set DUET_MBEDTLS to upstream or to a source tree") from error
    if origin == "upstream":
        entry = cache.provide("mbedtls-release", RELEASE, _download, witness="archive")
        return _read_archive(entry / "archive")
    return _read_tree(Path(origin)) if Path(origin).is_dir() else _read_archive(Path(origin))


def _read_tree(tree: Path) -> dict[str, bytes]:
    paths = [*tree.glob("include/*/*"), *tree.glob("library/*")]
    names = [path.relative_to(tree).as_posix() for path in paths]
    return {name: (tree / name).read_bytes() for name in names if _NEEDED.fullmatch(name)}


def _checked(archive: bytes, source: str | Path) -> bytes:
    if (digest := hashlib.sha256(archive).hexdigest()) != RELEASE_SHA256:
        raise ToolError(
            f"{source}: is not the release of Mbed TLS {RELEASE}: its SHA-256 is {digest}, "
            f"not {RELEASE_SHA256}"
        )
    return archive


def _read_archive(path: Path) -> dict[str, bytes]:
    files = {}
    with tarfile.open(fileobj=io.BytesIO(_checked(path.read_bytes(), path))) as archive:
        for member in archive:
            name = member.name.partition("/")[2]
            if _NEEDED.fullmatch(name) and (file := archive.extractfile(member)):
                files[name] = file.read()
    return files


def _download(entry: Path) -> None:
    print(f"Fetching {RELEASE_URL}", file=sys.stderr)
    try:
        with urllib.request.urlopen(RELEASE_URL, timeout=60) as response:
            archive = response.read()
    except (OSError, http.client.HTTPException) as error:
        raise ToolError(f"cannot fetch {RELEASE_URL}: {error}") from error
    (entry / "archive").write_bytes(_checked(archive, RELEASE_URL))


def _version(origin: str, files: dict[str, bytes]) -> str:
    places = ("include/mbedtls/build_info.h", "include/mbedtls/version.h")  # from 3.0, and before
    header = b"".join(files.get(name, b"") for name in places).decode(errors="replace")
    found = re.search(r'#define MBEDTLS_VERSION_STRING +"((\d+\.\d+)\.(\d+))"', header)
    if not found or found[2] != SERIES or int(found[3]) < OLDEST_PATCH:
        raise ToolError(
            f"{origin}: " + (f"is Mbed TLS {found[1]}" if found else "holds no Mbed TLS")
            + f"; Duet needs {SERIES}.{OLDEST_PATCH} or a later {SERIES}"
        )
    return found[1]
