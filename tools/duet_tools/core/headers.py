# SPDX-License-Identifier: Apache-2.0
"""Puts a core's headers and Duet's own through the C preprocessor, as a build would."""

import contextlib
import re
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..errors import ToolError
from ..toolchain import options, steps

NAME = "core-isa.h"

_ROOT = Path(__file__).resolve().parents[3]
_WORD_BITS = 32
_NUMBER = r"(0[xX][0-9a-fA-F]+|[1-9]\d*|0)[uUlL]*"
# The headers that are asked about need a board, but nothing of it.
_EMPTY_BOARD = "#define DUET_MEMORY_MAP(REGION)\n"


class Headers:
    """Each method raises ToolError if the core's headers are faulty."""

    def __init__(self, path: Path, folders: Sequence[Path]) -> None:
        self.path = path
        self.folders = folders
        self._included = [NAME]
        self._macros: dict[str, str] = {}

    def include(self, *names: str) -> None:
        """Make the macros of these headers known, besides those that are."""
        self._included += names
        defined = re.findall(r"^#define (\w+)(?: |$)", self._expand("", "-dM"), re.MULTILINE)
        text = self._expand("".join(f"@{name}_ {name}\n" for name in defined))
        self._macros = dict(re.findall(r"^@(\w+)_ *(.*)$", text, re.MULTILINE))

    def refusals(self, checks: str) -> list[str]:
        """Return the message of each #error in one of Duet's headers that the core sets off."""
        outcome = self._preprocess(f"#include <{checks}>\n")
        errors = re.findall(r"^.*\berror: (.*)$", outcome.stderr, re.MULTILINE)
        reasons = [re.fullmatch(r'(?:#error )?"(.*)"', error) for error in errors]
        if not all(reasons) or (outcome.returncode != 0 and not errors):
            raise self._fault(outcome)
        return [reason[1] for reason in reasons if reason]

    def for_compiler(self) -> options.Options:
        try:
            return options.read(self.folders)
        except ToolError as error:
            copy = str(self.folders[0] / NAME)
            raise ToolError(str(error).replace(copy, str(self.path))) from error

    def defines(self, name: str) -> bool:
        return name in self._macros

    def matching(self, pattern: str) -> list[str]:
        return sorted(name for name in self._macros if re.fullmatch(pattern, name))

    def text(self, name: str) -> str:
        """Return the content of a string, or nothing."""
        return self._macros.get(name, "").strip('"')

    def option(self, name: str) -> int:
        """An older or abridged header leaves out the options that its core lacks."""
        return self.number(name) if self.defines(name) else 0

    def number(self, name: str) -> int:
        if not self.defines(name):
            raise ToolError(f"{self.path} does not define {name}, which Duet needs")
        text = self._macros[name]
        if plain := re.fullmatch(rf"[( ]*{_NUMBER}[) ]*", text):
            return int(plain[1], 0)
        if not text or re.search(r"[A-Za-z_\"]", re.sub(rf"\b{_NUMBER}\b", "", text)):
            raise ToolError(f"{self.path}: {name} is '{text}', which is not a number")
        bits = "".join(f"#if ({text}) >> {bit} & 1\n@{bit}\n#endif\n" for bit in range(_WORD_BITS))
        return sum(1 << int(bit) for bit in re.findall(r"@(\d+)", self._expand(bits)))

    def _expand(self, text: str, *flags: str) -> str:
        includes = "".join(f"#include <{name}>\n" for name in self._included)
        outcome = self._preprocess(includes + text, *flags)
        if outcome.returncode != 0:
            raise self._fault(outcome)
        return outcome.stdout

    def _preprocess(self, text: str, *flags: str) -> steps.Outcome:
        folders = (*self.folders, _ROOT / "include", _ROOT / "src", _ROOT / "src/arch/xtensa")
        return steps.attempt([
            "cc", "-E", "-P", "-w", "-undef", "-nostdinc", "-D__ASSEMBLER__", *flags,
            *(f"-I{folder}" for folder in folders), "-x", "c", "-",
        ], text)

    def _fault(self, outcome: steps.Outcome) -> ToolError:
        lines = outcome.stderr.splitlines()
        first = next((line for line in lines if "error: " in line), outcome.stderr.strip())
        advice = "; give its folder with -I" if "No such file" in first else ""
        return ToolError(f"{self.path} cannot be read as C: {first[:300]}{advice}")


@contextlib.contextmanager
def read(path: Path, includes: Sequence[Path]) -> Iterator[Headers]:
    """`path` is a core-isa.h by any name, or its folder. Raises ToolError."""
    if path.is_dir():
        path /= NAME
    try:
        content = path.read_bytes()
    except OSError as error:
        raise ToolError(f"{path}: {error.strerror}") from error
    if content.startswith((b"\xff\xfe", b"\xfe\xff")):
        raise ToolError(f"{path} is UTF-16, which a compiler cannot read; save it as UTF-8")
    if b"\0" in content:
        raise ToolError(f"{path} is not text; give the core's {NAME}")
    for folder in includes:
        if not folder.is_dir():
            raise ToolError(f"-I {folder}: no such folder")

    with tempfile.TemporaryDirectory(prefix="duet-core-") as name:
        stand_ins = Path(name)
        (stand_ins / "duet_board.h").write_text(_EMPTY_BOARD)
        # A copy, since a pipe can be read only once. Errors still name the original.
        origin = str(path).replace("\\", "\\\\").replace('"', '\\"')
        (stand_ins / NAME).write_bytes(
            f'#line 1 "{origin}"\n'.encode(errors="replace") + content.removeprefix(b"\xef\xbb\xbf")
        )
        headers = Headers(path, [stand_ins, path.parent, *includes])
        headers.include()
        if not headers.matching("XCHAL_HAVE_(BE|XEA.|WINDOWED)"):
            raise ToolError(f"{path} does not describe a core: it has no XCHAL_HAVE_BE. Give the "
                            f"{NAME} in xtensa/config/ of the core's package")
        yield headers
