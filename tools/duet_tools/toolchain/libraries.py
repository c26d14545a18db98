# SPDX-License-Identifier: Apache-2.0
"""The libraries for one compiler, core and ABI, each built once into the cache.

They use no optional register, so that any image can link them. The exception is the FPU: images
that declare it have libraries of their own.
"""

from collections.abc import Callable, Collection
from pathlib import Path

from ..setup import cache
from . import libgcc, libstdcxx, options, picolibc, sources, steps
from .compiler import Compiler

_RECIPES = [Path(module.__file__ or "") for module in (libgcc, picolibc, sources)]


def c(compiler: Compiler, declared: Collection[str]) -> Path:
    """Return a folder with the C library and libgcc, in include/ and lib/."""
    def build(command: steps.Command, entry: Path, work: Path) -> None:
        steps.say("Building libgcc and the C library for the core (about half a minute, once)")
        libgcc.build(command, compiler.archiver, entry / "lib/libgcc.a", work)
        picolibc.build(command, compiler.archiver, entry, work)

    used = ("fpu", "booleans") if "fpu" in declared else ()
    return _provide("libc", compiler, used, _RECIPES, build)


def cxx(compiler: Compiler) -> Path:
    """The same for the C++ library."""
    def build(command: steps.Command, entry: Path, work: Path) -> None:
        command = [*command, "-isystem", c(compiler, ()) / "include"]
        steps.say("Building the C++ library for the core (once)")
        libstdcxx.build(command, compiler.archiver, entry, work)

    return _provide("libstdc++", compiler, (), [*_RECIPES, Path(libstdcxx.__file__)], build)


def _provide(
    name: str, compiler: Compiler, used: Collection[str], recipes: list[Path],
    build: Callable[[steps.Command, Path, Path], None],
) -> Path:
    header = options.header(options.restricted(compiler.core, used), compiler.abi)
    flags = compiler.flags(used)

    def fill(entry: Path) -> None:
        (entry / "lib").mkdir()
        with cache.scratch(entry, "work-") as work:
            (work / "options").mkdir()
            (work / "options" / sources.OPTIONS_HEADER).write_text(header)
            build([
                compiler.path, *flags, "-g", "-ffunction-sections", "-fdata-sections",
                f"-I{work / 'options'}",
            ], entry, work)

    version = cache.key(compiler.identity, header, str(compiler.knows_core), *recipes)
    return cache.provide(name, version, fill, "lib")
