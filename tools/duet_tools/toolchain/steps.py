# SPDX-License-Identifier: Apache-2.0
"""Runs the commands that make a toolchain, quietly unless they fail."""

import os
import subprocess
import sys
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from ..errors import ToolError

Command = Sequence[str | Path]
Outcome = subprocess.CompletedProcess[str]

_LINES_SHOWN = 15
# What is set for the user's own build must not reach a library that every build shares.
_IGNORED_VARIABLES = (
    "CFLAGS", "CPPFLAGS", "CXXFLAGS", "LDFLAGS", "DESTDIR", "MAKEFLAGS", "NINJA_STATUS",
)


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def attempt(command: Command, text: str = "") -> Outcome:
    """Run a command with `text` as its input."""
    environment = {name: os.environ[name] for name in os.environ if name not in _IGNORED_VARIABLES}
    try:
        return subprocess.run(
            command, input=text, capture_output=True, errors="replace", check=False,
            env=environment | {"LC_ALL": "C"},
        )
    except OSError as error:
        raise ToolError(
            f"cannot start {command[0]}: {error.strerror}; tools/packages.txt lists the packages"
        ) from error


def run(command: Command, purpose: str, text: str = "") -> str:
    """Return the command's output. Raises ToolError with the end of it if the command fails."""
    done = attempt(command, text)
    if done.returncode != 0:
        lines = (done.stdout + done.stderr).strip().splitlines()[-_LINES_SHOWN:]
        raise ToolError("\n  ".join([f"{purpose} failed:", *(line[:300] for line in lines)]))
    return done.stdout


def archive(archiver: Path, output: Path, members: Mapping[str, Command], work: Path) -> None:
    """Make a library. Each member is compiled by its command, to which the output is added."""
    purpose = f"building {output.name}"
    objects = {name: work / f"{name}.o" for name in members}
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        commands = ([*members[name], "-c", "-o", path] for name, path in objects.items())
        list(pool.map(lambda command: run(command, purpose), commands))
    run([archiver, "rcs", output, *objects.values()], purpose)
