# SPDX-License-Identifier: Apache-2.0
"""The libraries for one compiler, core and ABI, each built once into the cache.

They use no optional register, so that any image can link them. The exception is the FPU: images
that declare it have libraries of their own.

Cores share the C and C++ libraries, which are slow to build. libgcc is quick, and has all the
arithmetic that the others do not inline, so it uses every instruction that the core has.
"""

from collections.abc import Callable, Collection
from dataclasses import replace
from pathlib import Path

from ..setup import cache
from . import libgcc, libstdcxx, options, picolibc, sources, steps
from .compiler import Compiler

# No library's code depends on these, or gains from them, so each has the value that suits any core.
_IMMATERIAL = {
    "HAVE_CLAMPS": 0, "HAVE_RELEASE_SYNC": 0, "HAVE_MPU": 0, "INST_FETCH_WIDTH": 4,
    "MAX_INSTRUCTION_SIZE": 3,
}
# Most cores have all of these. Those that lack any share libraries which use none.
_USUAL = ("HAVE_MUL32", "HAVE_DIV32", "HAVE_MINMAX", "HAVE_SEXT")


def c(compiler: Compiler, declared: Collection[str]) -> Path:
    """Return a folder with the C library and libgcc, in include/ and lib/."""
    used = ("fpu", "booleans") if "fpu" in declared else ()

    def build_libc(command: steps.Command, entry: Path, work: Path) -> None:
        steps.say("Building the C library for the core (about half a minute, once)")
        picolibc.build(command, compiler.archiver, entry, work)

    libc = _provide("libc", _shared(compiler, used), used, [Path(picolibc.__file__)], build_libc)

    def build_libgcc(command: steps.Command, entry: Path, work: Path) -> None:
        libgcc.build(command, compiler.archiver, entry / "lib/libgcc.a", work)
        (entry / "include").symlink_to(Path("..", libc.name, "include"))
        for name in ("libc.a", "libm.a"):
            (entry / "lib" / name).symlink_to(Path("../..", libc.name, "lib", name))

    inputs: list[str | Path] = [Path(libgcc.__file__), libc.name]
    return _provide("libgcc", _exact(compiler, used), used, inputs, build_libgcc)


def cxx(compiler: Compiler) -> Path:
    """The same for the C++ library."""
    def build(command: steps.Command, entry: Path, work: Path) -> None:
        command = [*command, "-isystem", c(compiler, ()) / "include"]
        steps.say("Building the C++ library for the core (once)")
        libstdcxx.build(command, compiler.archiver, entry, work)

    recipes = (Path(picolibc.__file__), Path(libstdcxx.__file__))
    return _provide("libstdc++", _shared(compiler, ()), (), recipes, build)


def _exact(compiler: Compiler, used: Collection[str]) -> Compiler:
    """Return the compiler for the plainest core that gets the same code."""
    if compiler.knows_core:
        return compiler
    core = {**options.restricted(compiler.core, used), **_IMMATERIAL}
    if compiler.abi == "call0":
        core |= {"HAVE_WINDOWED": 0, "NUM_AREGS": 16}
    # The integer instructions have the same encodings on every core. An FPU's may not.
    table = compiler.own_table if used else None
    return replace(compiler, core=core, own_table=table, is_told=True)


def _shared(compiler: Compiler, used: Collection[str]) -> Compiler:
    exact = _exact(compiler, used)
    if compiler.knows_core:
        return exact
    # Only libgcc spills the register windows, and so must know how many there are.
    core = {**exact.core, "NUM_AREGS": min(exact.core["NUM_AREGS"], 32)}
    if not all(core[name] for name in _USUAL):
        core |= dict.fromkeys((*_USUAL, "HAVE_MUL32_HIGH"), 0)
    return replace(exact, core=core)


def _provide(
    name: str, compiler: Compiler, used: Collection[str], inputs: Collection[str | Path],
    build: Callable[[steps.Command, Path, Path], None],
) -> Path:
    header = options.header(options.restricted(compiler.core, used), compiler.abi)

    def fill(entry: Path) -> None:
        (entry / "lib").mkdir()
        with cache.scratch(entry, "work-") as work:
            (work / "options").mkdir()
            (work / "options" / sources.OPTIONS_HEADER).write_text(header)
            build([
                compiler.path, *compiler.flags(used), "-g", "-ffunction-sections",
                "-fdata-sections", f"-I{work / 'options'}",
            ], entry, work)

    version = cache.key(
        compiler.identity, header, str(compiler.knows_core), compiler.own_table or "",
        Path(sources.__file__), *inputs,
    )
    return cache.provide(name, version, fill, "lib")
