# SPDX-License-Identifier: Apache-2.0
"""The SDK: the part of the source tree that an application needs, installed or as an archive.

Duet is compiled with each application's settings, so the SDK holds sources and no libraries. Its
files find one another by relative paths, which makes it relocatable.
"""

import contextlib
import os
import shutil
import tarfile
from pathlib import Path

from .. import __version__
from ..errors import ToolError
from ..project import Project, is_installed
from . import links

# With these the archive also builds, lints and tests itself, as a checkout does.
_ARCHIVED_TOO = (
    "Makefile", ".ci", ".clang-format", ".clang-tidy", ".flake8", ".gitattributes", ".gitignore",
    ".mypy.ini",
)
_COMMANDS = (
    "duet-attest", "duet-check-program", "duet-check-registers", "duet-core", "duet-decode",
    "duet-gdb", "duet-image", "duet-remoteproc", "duet-run", "duet-trace",
)
_HOME = Path("share/duet")
_MANIFEST = "installed-files.txt"


def _files(project: Project, also: tuple[str, ...] = ()) -> list[Path]:
    return [path for path in project.entries() if is_installed(path) or path.parts[0] in also]


def install(project: Project, prefix: Path) -> Path:
    """Install under `prefix`, replacing an earlier installation. Return the SDK's folder."""
    home = prefix.resolve() / _HOME
    if home.is_relative_to(project.root) and not home.is_relative_to(project.build_directory):
        raise ToolError(f"PREFIX '{prefix}' is inside the source tree")
    commands = {prefix / "bin" / name: Path("..", _HOME, "tools", name) for name in _COMMANDS}
    for link in commands:
        if link.exists() and not link.is_symlink():
            raise ToolError(f"{link} exists and is not Duet's; nothing was installed")

    files, flattened = _files(project), links.flattened(project)
    _remove_installed(home)
    home.mkdir(parents=True, exist_ok=True)
    (home / _MANIFEST).write_text("".join(f"{path}\n" for path in files))
    for path in files:
        (home / path).parent.mkdir(parents=True, exist_ok=True)
        if path in flattened:
            (home / path).symlink_to(flattened[path])
        else:
            shutil.copy(project.root / path, home / path, follow_symlinks=False)
    for link, target in commands.items():
        link.parent.mkdir(exist_ok=True)
        link.unlink(missing_ok=True)
        link.symlink_to(target)
    return home


def _remove_installed(home: Path) -> None:
    """The build compiles whole folders, so a source that a newer release drops must not stay."""
    if (home / _MANIFEST).is_file():
        for name in (home / _MANIFEST).read_text().splitlines():
            path = home / name
            if path.parent.resolve().is_relative_to(home):
                path.unlink(missing_ok=True)
                # A folder of that release may be a link in this one.
                with contextlib.suppress(OSError):
                    os.removedirs(path.parent)


def archive(project: Project) -> Path:
    """Write duet-VERSION.tar.gz into the build directory, and return its path."""
    top = Path(f"duet-{__version__}")
    output = project.build_directory / f"{top}.tar.gz"
    partial = output.with_suffix(".partial")

    def anonymous(member: tarfile.TarInfo) -> tarfile.TarInfo:
        member.uid = member.gid = 0
        member.uname = member.gname = ""
        return member

    restored = links.flattened(project)
    restored |= {Path("bin", name): f"../tools/{name}" for name in _COMMANDS}
    output.parent.mkdir(parents=True, exist_ok=True)
    with tarfile.open(partial, "w:gz") as tar:
        for path in _files(project, _ARCHIVED_TOO):
            if path not in restored:
                tar.add(project.root / path, str(top / path), filter=anonymous)
        for path, target in restored.items():
            link = tarfile.TarInfo(str(top / path))
            link.type, link.linkname = tarfile.SYMTYPE, target
            tar.addfile(link)
    os.replace(partial, output)
    return output
