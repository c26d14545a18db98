# SPDX-License-Identifier: Apache-2.0
"""Runs apt in a private directory: without root, and without changing the system's apt state.

Everything comes from a named release of Debian, whatever the machine runs. On Debian, the machine's
mirrors and signing keys apply. Any other host is given a mirror, and Debian's keys for that mirror
alone. Either way apt checks each file that it fetches against the archive's signed index.
"""

import os
import platform
import re
import shlex
import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .. import process
from ..errors import ToolError

BOOKWORM = "bookworm"  # Debian 12
TRIXIE = "trixie"  # Debian 13

KEYRING = Path("/usr/share/keyrings/debian-archive-keyring.gpg")
# python-apt-common's record of what the host's own tools would add as each distribution's archive.
TEMPLATES = Path("/usr/share/python-apt/templates")


def _own_codename() -> str:
    """Return "" unless the host is Debian."""
    try:
        host = platform.freedesktop_os_release()
    except OSError:
        return ""
    return host.get("VERSION_CODENAME", "sid") if host["ID"] == "debian" else ""


def _default_mirror() -> str:
    # The file's name is in lower case from version 2.9.2 on.
    text = "".join(path.read_text(errors="replace") for path in TEMPLATES.glob("[Dd]ebian.info"))
    if found := re.search(r"^BaseURI: *(\S+)", text, re.MULTILINE):
        return found[1]
    raise ToolError("apt's sources name no Debian archive; set DUET_DEBIAN_MIRROR to one's URL")


@dataclass(frozen=True)
class Twins:
    """Entries to use in place of the machine's: one for each of its Debian entries."""

    kind: str  # deb or deb-src
    release: str
    with_fixes: bool = False  # also from the security archive, if there is one

    def _suite(self, suite: str, components: list[str]) -> str:
        """Return "" if there is no twin. Third-party archives are told apart by these names."""
        codename = _own_codename()
        fixes = "-security" if self.with_fixes and suite.endswith("-security") else ""
        own = rf"({re.escape(codename)}|(old)*stable){fixes}"
        is_debian = codename and re.fullmatch(own, suite)
        return self.release + fixes if is_debian and "main" in components else ""

    def of_mirror(self, url: str) -> str:
        if not re.fullmatch(r"[\w+]+:\S+", url):
            raise ToolError(f"DUET_DEBIAN_MIRROR={url}: not a URL")
        keyring = Path(os.environ.get("DUET_DEBIAN_KEYRING") or KEYRING).absolute()
        if not keyring.is_file():
            raise ToolError(f"{keyring} is missing, which must hold the keys of Debian's archive; "
                            "install debian-archive-keyring, or set DUET_DEBIAN_KEYRING")
        # A mirror that has the security archive keeps it beside the main one.
        return "\n".join(
            f"Types: {self.kind}\nURIs: {url.rstrip('/')}{part}\nSuites: {self.release}{part}\n"
            f"Components: main\nSigned-By: {keyring}\n"
            for part in (("", "-security") if self.with_fixes else ("",))
        )

    def of_lines(self, text: str) -> Iterator[str]:
        entry = r"^[ \t]*deb[ \t]+((?:\[.*?\][ \t]*)?\S+)[ \t]+(\S+)([^#\n]*)"
        for archive, own, components in re.findall(entry, text, re.MULTILINE):
            if (suite := self._suite(own, components.split())) and "cdrom:" not in archive:
                yield f"{self.kind} {archive} {suite} main"

    def of_stanzas(self, text: str) -> Iterator[str]:
        for stanza in re.split(r"\n\s*\n", re.sub(r"^#.*\n?", "", text, flags=re.MULTILINE)):
            pairs = re.findall(r"^([\w-]+):(.*(?:\n[ \t].*)*)", stanza, re.MULTILINE)
            fields = {name.lower(): value for name, value in pairs}
            components = fields.get("components", "").split()
            twins = (self._suite(own, components) for own in fields.get("suites", "").split())
            if suites := " ".join(filter(None, twins)):
                fields |= {"types": f" {self.kind}", "suites": f" {suites}", "components": " main"}
                yield "\n".join(f"{name}:{value}" for name, value in fields.items())


class Apt:
    """Works in `directory`, which must be absolute. `settings` are further lines of apt.conf."""

    def __init__(self, directory: Path, twins: Twins, settings: str = "") -> None:
        if not shutil.which("apt-get"):
            raise ToolError("cannot find apt-get, which fetches from Debian's archive; "
                            "docs/hosts.md says what a host without apt needs")
        self._directory = directory
        for path in ("lists/partial", "cache", "preferences.d"):
            (directory / path).mkdir(parents=True)
        (directory / "apt.conf").write_text(
            f'Dir::State::Lists "{directory}/lists";\n'
            f'Dir::Cache "{directory}/cache";\n'
            'Acquire::Languages "none";\n'
            # What the machine has installed or prefers is of another release, and must not count.
            'Dir::State::Status "/dev/null";\n'
            'Dir::Etc::Preferences "/dev/null";\n'
            f'Dir::Etc::PreferencesParts "{directory}/preferences.d";\n'
            'APT::Default-Release "";\n'
            # apt's unprivileged download user could not enter this directory.
            'APT::Sandbox::User "root";\n'
            # The system's hooks act on the system's state.
            "#clear APT::Update::Pre-Invoke;\n"
            "#clear APT::Update::Post-Invoke;\n"
            "#clear APT::Update::Post-Invoke-Success;\n"
            + self._write_sources(twins) + settings
        )
        # One unreachable mirror does no harm if another has the package.
        self._update = self.run("apt-get", "-c", "apt.conf", "update", check=False)

    def get(self, *arguments: str) -> None:
        self.run("apt-get", "-c", "apt.conf", *arguments)

    def ask(self, *arguments: str) -> str:
        return self.run("apt-cache", "-c", "apt.conf", *arguments, check=False)

    def lacks(self, what: str) -> ToolError:
        cause = re.search(r"^[EW]: (.*)", self._update, re.MULTILINE)
        return ToolError(f"apt has no {what}" + (f": {cause[1]}" if cause else ""))

    def run(self, *command: str, check: bool = True) -> str:
        """Return the output of a command in the directory."""
        succeeded, output = process.capture(command, self._directory)
        if check and not succeeded:
            last_line = output.strip().rpartition("\n")[2]
            raise ToolError(f"{command[0]} failed: {last_line}")
        return output

    def _write_sources(self, twins: Twins) -> str:
        """Return the settings that select them."""
        parts = self._directory / "sources.list.d"
        parts.mkdir()
        readers = {".list": twins.of_lines, ".sources": twins.of_stanzas}
        chosen = os.environ.get("DUET_DEBIAN_MIRROR")
        for number, path in enumerate([] if chosen else self._system_source_files()):
            if text := "\n\n".join(readers[path.suffix](path.read_text(errors="replace"))):
                (parts / f"{number}{path.suffix}").write_text(text + "\n")
        if not any(parts.iterdir()):
            (parts / "debian.sources").write_text(twins.of_mirror(chosen or _default_mirror()))
        return f'Dir::Etc::SourceList "/dev/null";\nDir::Etc::SourceParts "{parts}";\n'

    def _system_source_files(self) -> list[Path]:
        query = ["list", "Dir::Etc::SourceList/f", "parts", "Dir::Etc::SourceParts/d"]
        answer = self.run("apt-config", "shell", *query)
        paths = dict(re.findall(r"^(list|parts)=(.*)$", answer, re.MULTILINE))
        main, parts = (Path(shlex.split(paths[name])[0]) for name in ("list", "parts"))
        files = [main, *sorted(parts.glob("*"))]
        return [path for path in files if path.suffix in (".list", ".sources") and path.is_file()]
