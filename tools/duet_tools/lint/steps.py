# SPDX-License-Identifier: Apache-2.0
"""The lint steps. Each prints its findings and returns whether there were none."""

import re
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from ..project import Project
from ..setup import clang_tools
from . import docs, paths, structure, tidy, wording


def steps(project: Project, built: bool) -> dict[str, Callable[[], bool]]:
    """Return the steps by name. clang-tidy is among them only if the project is built."""
    python = _files(project, (".py",), interpreter=rb"python3")
    typed = [path for path in python if path.parts[0] != "tests"]
    shell = _files(project, (".sh",), interpreter=rb"(ba|da)?sh")
    mypy_cache = project.build_directory / "lint" / "mypy"

    def tool(files: Sequence[Path], *command: str | Path) -> Callable[[], bool]:
        return lambda: not files or project.call(*command, *files)

    found = {
        "clang-format": lambda: _clang_format(project, "--dry-run", "--Werror"),
        "structure": lambda: _report(structure.violations(project)),
        "docs": lambda: _report(
            each for check in (docs, paths, wording) for each in check.violations(project)
        ),
        "flake8": tool(python, "flake8"),
        "mypy": tool(typed, "mypy", "--strict", "--no-error-summary", "--cache-dir", mypy_cache),
        "shellcheck": tool(shell, "shellcheck"),
    }
    if built:
        found["clang-tidy"] = lambda: tidy.check(project)
    return found


def reformat(project: Project) -> bool:
    return _clang_format(project, "-i")


def _clang_format(project: Project, *options: str) -> bool:
    files = _files(project, (".c", ".cpp", ".h"))
    return not files or project.call(*clang_tools.command("clang-format"), *options, *files)


def _report(violations: Iterable[str]) -> bool:
    found = list(violations)
    for violation in found:
        print(violation)
    return not found


def _files(project: Project, suffixes: Sequence[str], interpreter: bytes = b"") -> list[Path]:
    """Return the files that have one of the suffixes, or none and that interpreter."""

    def is_script(path: Path) -> bool:
        with (project.root / path).open("rb") as file:
            return bool(re.match(rb"#!.*\b" + interpreter + rb"\b", file.readline(100)))

    return [
        path
        for path in project.files()
        if path.suffix in suffixes or (interpreter and not path.suffix and is_script(path))
    ]
