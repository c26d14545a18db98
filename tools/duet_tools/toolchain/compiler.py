# SPDX-License-Identifier: Apache-2.0
"""A compiler, and the flags that make it compile for one core.

A toolchain that was built for the core is used as it is. Any other must be able to load a plug-in.
"""

import functools
import os
import re
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from ..errors import ToolError
from ..setup import cache
from . import gcc, options, plugin, steps

# An instruction of each option that Duet's assembly or the libraries' uses.
_WITNESSES = {
    "HAVE_DIV32": "quou a2, a3, a4", "HAVE_WINDOWED": "rotw 1", "HAVE_LOOPS": "rsr.lcount a2",
    "HAVE_MAC16": "rsr.acclo a2", "HAVE_BOOLEANS": "rsr.br a2", "HAVE_FP": "rur.fcr a2",
    "HAVE_S32C1I": "rsr.scompare1 a2", "HAVE_THREADPTR": "rur.threadptr a2",
    "HAVE_MPU": "wptlb a2, a3",
}
# C that is best done with an optional instruction, and that instruction.
_TEMPTATIONS = {
    "HAVE_MUL16": ("(short)a * (short)b", "mul16s"), "HAVE_MUL32": ("a * b", "mull"),
    "HAVE_DIV32": ("a / b", "quos"), "HAVE_NSA": ("__builtin_clz(a)", "nsau"),
}
# All that can be done to keep a compiler which was built for the core from undeclared registers.
_AVOIDING = {"loops": "-fno-branch-count-reg", "scompare1": "-fno-inline-atomics"}


@dataclass(frozen=True)
class Compiler:
    path: Path
    archiver: Path
    core: options.Options
    abi: str
    own_table: Path | None = None
    is_told: bool = False  # It gets the plug-in even if it could do without.

    @functools.cached_property
    def knows_core(self) -> bool:
        """Whether it was built for the core."""
        # Debian's assembler accepts the witnesses of any core that has as few options as the lx106.
        if self.is_told or self.path.name == gcc.NAME:
            return False
        return self._assembles([]).returncode == 0

    @functools.cached_property
    def identity(self) -> str:
        """Changes whenever the code that it makes may."""
        version = steps.run([self.path, "--version"], f"running {self.path}")
        return cache.key(str(self.path.resolve()), version)

    def plugin(self, declared: Collection[str]) -> Path:
        return plugin.provide(options.restricted(self.core, declared), self.abi, self._table)

    def flags(self, declared: Collection[str]) -> list[str]:
        """Return the flags to compile and link with, given the declared optional registers."""
        flags = [f"-mabi={self.abi}"]
        if self.knows_core:
            return flags + [flag for name, flag in _AVOIDING.items() if name not in declared]
        path = self.plugin(declared)
        if "," in str(path):
            raise ToolError(f"GCC cannot use the cache {cache.root()}, whose path has a comma "
                            "(DUET_CACHE chooses the directory)")
        flags += ["-wrapper", f"env,{plugin.VARIABLE}={path}"]
        if (probe := self._assembles(flags)).returncode != 0:
            raise ToolError(
                f"{self.path} was not built for the board's core, and its assembler cannot be told "
                f"about the core, as binutils 2.40 and later can:\n{probe.stderr.rstrip()}"
            )
        # GCC 13's second peephole pass loses the output of an asm that is bound to a register.
        return flags + ["-fno-peephole2"]

    def check(self, flags: list[str]) -> None:
        """Raise ToolError if, with these flags, it uses an instruction that the core lacks."""
        lacked = {name: each for name, each in _TEMPTATIONS.items() if not self.core[name]}
        if not lacked:
            return
        program = "".join(
            f"int {name}(int a, int b) {{ return {text}; }}\n" for name, (text, _) in lacked.items()
        )
        command: steps.Command = [self.path, *flags, "-O2", "-x", "c", "-S", "-", "-o", "-"]
        code = steps.run(command, f"running {self.path}", program)
        for name, (_, instruction) in lacked.items():
            if re.search(rf"^\s+{instruction}\s", code, re.MULTILINE):
                raise ToolError(
                    f"{self.path} uses {instruction}, which the core lacks (XCHAL_{name}); use a "
                    "compiler that was built for the core, or GCC 13 or later"
                )

    @functools.cached_property
    def _table(self) -> Path:
        return plugin.table(self.core, self.own_table)

    def _assembles(self, flags: list[str]) -> steps.Outcome:
        program = "".join(f"{line}\n" for name, line in _WITNESSES.items() if self.core[name])
        program += "rsr.epc1 a2\n"
        return steps.attempt(
            [self.path, *flags, "-x", "assembler", "-c", "-", "-o", os.devnull], program
        )
