# SPDX-License-Identifier: Apache-2.0
"""Runs clang-tidy on each C file with the flags that the build gives it.

A clean result is remembered by the content of everything that went into it.
"""

import hashlib
import json
import os
import shlex
import subprocess
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from ..project import JOBS, Project
from ..setup import clang_tools

# clang 14 has no Xtensa target. RV32 has the same type sizes, byte order and char signedness.
_XTENSA_STAND_IN = ("--target=riscv32-unknown-elf", "-D__XTENSA__", "-D__XTENSA_EL__")
# Only what decides how the source reads is passed on, so no GCC-only flag reaches clang.
_OPTIONS_WITH_VALUE = ("-D", "-U", "-I", "-isystem", "-iquote", "-idirafter", "-include")
_OPTIONS_ALONE = ("-std=", "-ffreestanding", "-fno-builtin", "-mcpu=", "-mthumb", "-mcmse")
# These compile only inside QEMU's tree, under Linux's Kbuild and in the compiler's plug-in.
_EXEMPT = ("emulator/", "linux/driver/", "boards/xtensa/xls-dsp/xtensa-modules.c")


@dataclass(frozen=True)
class _Unit:
    source: Path
    directory: Path
    flags: Sequence[str]


def check(project: Project) -> bool:
    units = _units(project)
    sources = [path for path in project.files() if path.suffix == ".c"]
    unbuilt = [path for path in sources if path not in units and not str(path).startswith(_EXEMPT)]
    for path in unbuilt:
        print(f"{path}: no build compiles this file, so clang-tidy cannot check it")

    program = clang_tools.command("clang-tidy")
    version = subprocess.run([*program, "--version"], capture_output=True, check=True).stdout
    cache = project.build_directory / "lint" / "clang-tidy"
    cache.mkdir(parents=True, exist_ok=True)
    clean = not unbuilt
    with ThreadPoolExecutor(JOBS) as pool:
        built = [units[path] for path in sources if path in units]
        for findings in pool.map(lambda unit: _tidy(program, unit, version, cache), built):
            if findings is not None:
                print(findings)
                clean = False
    return clean


def _units(project: Project) -> dict[Path, _Unit]:
    """Return the first way that each source file is compiled, the outermost build's first."""
    units: dict[Path, _Unit] = {}
    # `make run TRACE=1` builds only one example there, so what the others generate is missing.
    databases = (
        path for path in project.build_directory.rglob("compile_commands.json")
        if not path.is_relative_to(project.build_directory / "trace")
    )
    for database in sorted(databases, key=lambda path: (len(path.parts), path)):
        for entry in json.loads(database.read_bytes()):
            directory = Path(entry["directory"])
            source = (directory / entry["file"]).resolve()
            if not source.is_relative_to(project.root):
                continue
            if (name := source.relative_to(project.root)) not in units:
                command = entry.get("arguments") or shlex.split(entry["command"])
                units[name] = _Unit(source, directory, list(_clang_flags(command)))
    return units


def _clang_flags(command: Sequence[str]) -> Iterator[str]:
    triple, _, _ = Path(command[0]).name.rpartition("-gcc")
    if triple.startswith("xtensa"):
        yield from _XTENSA_STAND_IN
        yield f"-D__XTENSA_{'WINDOWED' if '-mabi=windowed' in command else 'CALL0'}_ABI__"
    elif triple:
        yield f"--target={triple}"
    arguments = iter(command[1:])
    for argument in arguments:
        if argument in _OPTIONS_WITH_VALUE:
            yield from (argument, next(arguments))
        elif argument.startswith(_OPTIONS_WITH_VALUE + _OPTIONS_ALONE):
            yield argument


def _tidy(program: Sequence[str], unit: _Unit, version: bytes, cache: Path) -> str | None:
    """Return clang-tidy's findings, or None if it has none."""
    key = hashlib.sha256(version + repr(unit).encode()).hexdigest()
    header_list, stamp = cache / f"{key}.headers", cache / f"{key}.clean"

    def fingerprint() -> bytes:
        headers = map(os.fsdecode, sorted(set(header_list.read_bytes().splitlines())))
        settings = (directory / ".clang-tidy" for directory in unit.source.parents)
        return _digest([unit.source, *settings, *(unit.directory / name for name in headers)])

    if stamp.exists() and header_list.exists() and stamp.read_bytes() == fingerprint():
        return None
    stamp.unlink(missing_ok=True)
    header_list.write_bytes(b"")
    list_headers = ["-Xclang", "-header-include-file", "-Xclang", str(header_list)]
    list_headers += ["-Xclang", "-sys-header-deps"]
    result = subprocess.run(
        [*program, "--quiet", str(unit.source), "--", *unit.flags, *list_headers],
        cwd=unit.directory, capture_output=True, text=True, errors="replace", check=False,
    )
    if result.returncode != 0:
        return (result.stdout or result.stderr).rstrip()
    stamp.write_bytes(fingerprint())
    return None


def _digest(paths: Iterable[Path]) -> bytes:
    digest = hashlib.sha256()
    for path in paths:
        digest.update(hashlib.sha256(path.read_bytes()).digest() if path.is_file() else b"absent")
    return digest.digest()
