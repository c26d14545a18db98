# SPDX-License-Identifier: Apache-2.0
"""The user's cache of things that are fetched or built once.

    directory = cache.provide("thing", cache.key("recipe", Path("input")), fill)

An entry appears by one rename, so it is complete or absent. Any entry may be deleted while nothing
is using it.
"""

import contextlib
import fcntl
import hashlib
import os
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from ..errors import ToolError


def root() -> Path:
    return Path(os.environ.get("DUET_CACHE") or Path.home() / ".cache" / "duet").absolute()


def key(*inputs: str | Path) -> str:
    """Return a short digest of strings and of the content of files."""
    digest = hashlib.sha256()
    for item in inputs:
        content = item.read_bytes() if isinstance(item, Path) else item.encode()
        digest.update(hashlib.sha256(content).digest())
    return digest.hexdigest()[:16]


def provide(name: str, version: str, fill: Callable[[Path], None], witness: str = ".") -> Path:
    """Return the entry's directory, calling fill() on an empty directory if there is none yet.

    The directory is renamed after fill() returns, so nothing in it may record its path. An entry
    that has lost the file named by witness is made again. One process at a time makes entries of
    one name; the others wait. Raises ToolError if the cache cannot be written.
    """
    entry = root() / f"{name}-{version}"
    try:
        if not (entry / witness).exists():
            root().mkdir(parents=True, exist_ok=True)
            with _lock(name):
                if not (entry / witness).exists():
                    _make(name, entry, fill)
    except OSError as error:
        where = f"{error.filename}: " if error.filename else ""
        raise ToolError(
            f"cannot put {name} in the cache {root()}: {where}{error.strerror or error}"
            " (DUET_CACHE chooses the directory)"
        ) from error
    return entry


@contextlib.contextmanager
def scratch(parent: Path, prefix: str) -> Iterator[Path]:
    """Make a temporary directory, after removing those that killed runs left with that prefix.

    The caller holds a lock that covers the prefix. Each run has a directory of its own because
    the children of a killed run may still be writing.
    """
    for stale in parent.glob(f"{prefix}*"):
        if stale.lstat().st_uid == os.geteuid():
            shutil.rmtree(stale, ignore_errors=True)
    directory = Path(tempfile.mkdtemp(prefix=prefix, dir=parent))
    try:
        yield directory
    finally:
        shutil.rmtree(directory, ignore_errors=True)


@contextlib.contextmanager
def _lock(name: str) -> Iterator[None]:
    """The kernel releases the lock however its holder ends, so none is ever stale."""
    with (root() / f"{name}.lock").open("a") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            print(f"Waiting for another process that is preparing {name}", file=sys.stderr)
            fcntl.flock(file, fcntl.LOCK_EX)
        yield


def _make(name: str, entry: Path, fill: Callable[[Path], None]) -> None:
    with scratch(root(), f"{name}.partial-") as directory:
        content = directory / "entry"
        content.mkdir()
        fill(content)
        shutil.rmtree(entry, ignore_errors=True)
        content.rename(entry)
