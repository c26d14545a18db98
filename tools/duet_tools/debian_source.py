# SPDX-License-Identifier: Apache-2.0
"""Fetches Debian source packages, without root and without changing the system's apt state.

    tree = debian_source.provide("mbedtls", "2.28")

apt runs in a private directory, on deb-src twins of the machine's own Debian entries. The machine's
mirrors, proxies and signing keys therefore apply.
"""

import platform
import re
import shlex
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from . import cache, process
from .errors import ToolError


def provide(package: str, series: str) -> Path:
    """Return the package's source tree in the user's cache, fetching it once. Do not modify it."""

    def fill(entry: Path) -> None:
        unpack(package, series, entry / "source")

    return cache.provide(f"{package}-source", series, fill, witness="source") / "source"


def unpack(package: str, series: str, destination: Path) -> None:
    """Create destination with the package's source, Debian's patches applied.

    series is the start of the upstream version: "7.2" accepts 7.2 and 7.2.22 but not 7.20.
    Raises ToolError if the machine's apt sources have no such version or cannot be reached.
    """
    print(f"Fetching Debian's source of {package} {series}", file=sys.stderr)
    destination = destination.absolute()
    with tempfile.TemporaryDirectory(prefix="apt-", dir=destination.parent) as name:
        directory = Path(name)
        options = ["-c", str(_configure_apt(directory))]
        # One unreachable mirror does no harm if another has the package.
        update = _run(directory, "apt-get", *options, "update", check=False)
        listing = _run(directory, "apt-cache", *options, "showsrc", package, check=False)
        version = _newest(re.findall(r"^Version: (\S+)$", listing, re.MULTILINE), series)
        if not version:
            cause = re.search(r"^[EW]: (.*)", update, re.MULTILINE)
            raise ToolError(
                f"apt has no source of {package} {series}" + (f": {cause[1]}" if cause else "")
            )
        _run(directory, "apt-get", *options, "source", "--download-only", f"{package}={version}")
        # apt has checked the files against the archive's signed index.
        description = next(directory.glob("*.dsc")).name
        _run(directory, "dpkg-source", "--no-check", "--no-copy", "-x", description, "source")
        (directory / "source").rename(destination)


def _newest(versions: list[str], series: str) -> str | None:
    newest = None
    for version in versions:
        if re.match(rf"(\d+:)?{re.escape(series)}(?!\d)", version):
            comparison = ["dpkg", "--compare-versions", version, "gt", newest or ""]
            if subprocess.run(comparison, check=False).returncode == 0:
                newest = version
    return newest


def _configure_apt(directory: Path) -> Path:
    """Fill the private apt directory and return its configuration file."""
    parts = directory / "sources.list.d"
    for path in (parts, directory / "lists" / "partial", directory / "cache"):
        path.mkdir(parents=True)

    twins = {".list": _one_line_twins, ".sources": _stanza_twins}
    for number, path in enumerate(_system_source_files(directory)):
        if text := "\n\n".join(twins[path.suffix](path.read_text(errors="replace"))):
            (parts / f"{number}{path.suffix}").write_text(text + "\n")
    if not any(parts.iterdir()):
        raise ToolError("apt's sources name no Debian archive")

    configuration = directory / "apt.conf"
    configuration.write_text(
        f'Dir::Etc::SourceList "/dev/null";\n'
        f'Dir::Etc::SourceParts "{parts}";\n'
        f'Dir::State::Lists "{directory}/lists";\n'
        f'Dir::Cache "{directory}/cache";\n'
        'APT::Get::Only-Source "true";\n'
        'APT::Cache::Only-Source "true";\n'
        # apt's unprivileged download user could not enter this directory.
        'APT::Sandbox::User "root";\n'
        # The system's hooks act on the system's state.
        "#clear APT::Update::Pre-Invoke;\n"
        "#clear APT::Update::Post-Invoke;\n"
        "#clear APT::Update::Post-Invoke-Success;\n"
    )
    return configuration


def _system_source_files(directory: Path) -> list[Path]:
    query = ["list", "Dir::Etc::SourceList/f", "parts", "Dir::Etc::SourceParts/d"]
    answer = _run(directory, "apt-config", "shell", *query)
    paths = dict(re.findall(r"^(list|parts)=(.*)$", answer, re.MULTILINE))
    main, parts = (Path(shlex.split(paths[name])[0]) for name in ("list", "parts"))
    files = [main, *sorted(parts.glob("*"))]
    return [path for path in files if path.suffix in (".list", ".sources") and path.is_file()]


def _is_debian(suite: str, components: list[str]) -> bool:
    """Third-party archives are told apart by their suite and component names."""
    codename = platform.freedesktop_os_release().get("VERSION_CODENAME", "sid")
    pattern = rf"({re.escape(codename)}|(old)*stable)(-updates|-security)?"
    return "main" in components and bool(re.fullmatch(pattern, suite))


def _one_line_twins(text: str) -> Iterator[str]:
    entry = r"^[ \t]*deb[ \t]+((?:\[.*?\][ \t]*)?\S+)[ \t]+(\S+)([^#\n]*)"
    for archive, suite, components in re.findall(entry, text, re.MULTILINE):
        if _is_debian(suite, components.split()) and "cdrom:" not in archive:
            yield f"deb-src {archive} {suite} main"


def _stanza_twins(text: str) -> Iterator[str]:
    for stanza in re.split(r"\n\s*\n", re.sub(r"^#.*\n?", "", text, flags=re.MULTILINE)):
        pairs = re.findall(r"^([\w-]+):(.*(?:\n[ \t].*)*)", stanza, re.MULTILINE)
        fields = {name.lower(): value for name, value in pairs}
        components = fields.get("components", "").split()
        suites = [s for s in fields.get("suites", "").split() if _is_debian(s, components)]
        if suites:
            fields |= {"types": " deb-src", "suites": " " + " ".join(suites), "components": " main"}
            yield "\n".join(f"{name}:{value}" for name, value in fields.items())


def _run(directory: Path, *command: str, check: bool = True) -> str:
    """Return the command's output, in English because it is parsed."""
    with process.child(
        ["env", "-C", str(directory), "LC_ALL=C", *command],
        stderr=subprocess.STDOUT,
        orphan_signal=signal.SIGTERM,
    ) as child:
        output = child.communicate()[0].decode(errors="replace")
    if check and child.returncode != 0:
        last_line = output.strip().rpartition("\n")[2]
        raise ToolError(f"{command[0]} failed: {last_line}")
    return output
