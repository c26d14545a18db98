# SPDX-License-Identifier: Apache-2.0
"""Finds which file depends on which: by an include, an import, or a call within one layer.

It reads the text alone, so it sees the code of every world and of every setting at once.
"""

import ast
import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ..project import Project

C_SUFFIXES = (".c", ".h", ".S", ".inc")

_INCLUDE = re.compile(r'^[ \t]*#[ \t]*include[ \t]*(["<])([^">\n]+)[">]', re.MULTILINE)
_COMMENT_OR_STRING = re.compile(r"""/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\\n])*"|'\\?.'""", re.DOTALL)
# As clang-format lays a function out: from the margin, with its brace on a line of its own.
_DEFINITION = re.compile(r"^(?=\w)([^;{}#]*?)\b(?!__attribute__)(\w+)\([^;{}]*\)\n\{", re.MULTILINE)
_CALL = re.compile(r"(?<![\w.>])(\w+)\(")
_WEAK = re.compile(r"__attribute__\(\([^)]*\bweak\b")
_PYTHON_ROOTS = (Path("tools"), Path("bench"))


@dataclass(frozen=True)
class Dependency:
    """`targets` has several files where the build chooses, as among the boards' headers."""

    source: Path
    line: int
    verb: str
    targets: tuple[Path, ...]

    def __str__(self) -> str:
        return f"{self.source}:{self.line}: {self.verb} {self.targets[0]}"


def find(project: Project) -> list[Dependency]:
    texts = {
        path: (project.root / path).read_text(errors="replace")
        for path in project.files() if path.suffix in (*C_SUFFIXES, ".py")
    }
    return [*_includes(texts), *_imports(texts), *_calls(texts)]


def line_of(match: re.Match[str]) -> int:
    return match.string.count("\n", 0, match.start()) + 1


def _includes(texts: dict[Path, str]) -> Iterator[Dependency]:
    by_name: dict[str, list[Path]] = {}
    for path in texts:
        by_name.setdefault(path.name, []).append(path)
    for path, text in texts.items():
        for include in _INCLUDE.finditer(text) if path.suffix in C_SUFFIXES else ():
            name = include[2]
            files = by_name.get(Path(name).name, [])
            if targets := _resolve(path, name, include[1] == '"', files):
                yield Dependency(path, line_of(include), "includes", targets)


def _resolve(includer: Path, name: str, quoted: bool, files: Sequence[Path]) -> tuple[Path, ...]:
    """Return the nearest of the files that the name could mean, whatever the include path is."""
    beside = Path(os.path.normpath(includer.parent / name))
    if quoted and beside in files:
        return (beside,)
    nearness = {
        path: len(Path(os.path.commonpath([includer, path])).parts)
        for path in files if f"/{path}".endswith(f"/{name}") and path != includer
    }
    return tuple(path for path in nearness if nearness[path] == max(nearness.values()))


def _imports(texts: dict[Path, str]) -> Iterator[Dependency]:
    for path in (path for path in texts if path.suffix == ".py"):
        try:
            nodes = list(ast.walk(ast.parse(texts[path])))
        except SyntaxError:
            continue  # flake8 reports it.
        for node in nodes:
            if isinstance(node, (ast.Import, ast.ImportFrom)):
                for alias in node.names:
                    found = [each for each in _meanings(path, node, alias.name) if each in texts]
                    if found:
                        yield Dependency(path, node.lineno, "imports", (found[0],))


def _meanings(importer: Path, statement: ast.stmt, name: str) -> Iterator[Path]:
    """Yield the files that an imported name could come from, the likeliest first."""
    modules, roots = [name], [importer.parent, *_PYTHON_ROOTS]
    if isinstance(statement, ast.ImportFrom):
        # What is imported from a package is one of its modules, or else a name in it.
        package = statement.module or ""
        modules = [f"{package}.{name}", package]
        if statement.level:
            roots = [importer.parents[statement.level - 1]]
    for place in (root.joinpath(*module.split(".")) for module in modules for root in roots):
        yield from (Path(f"{place}.py"), place / "__init__.py")


def _calls(texts: dict[Path, str]) -> Iterator[Dependency]:
    """A header that declares the functions of several files would hide these from _includes().

    A call from one layer to another is left out: where no include shows it, it is a hook that the
    lower layer declares. So is a weak function, and so are the ways into and out of assembly.
    """
    code = {
        path: _COMMENT_OR_STRING.sub(lambda match: "\n" * match[0].count("\n"), text)
        for path, text in texts.items() if path.parts[0] == "src" and path.suffix in (".c", ".h")
    }
    declarations = (each for text in code.values() for each in re.split(r"[;{}]", text))
    weak = {name for each in declarations if _WEAK.search(each) for name in _CALL.findall(each)}
    weak.update(re.findall(r"#pragma weak (\w+)", "".join(code.values())))
    code = {path: text for path, text in code.items() if path.suffix == ".c"}
    homes: dict[tuple[str, str], list[Path]] = {}
    own: dict[Path, set[str]] = {path: set() for path in code}
    for path, text in code.items():
        for before, name in _DEFINITION.findall(text):
            own[path].add(name)
            if "static" not in before.split() and name not in weak:
                homes.setdefault((path.parts[1], name), []).append(path)
    for path, text in code.items():
        for call in _CALL.finditer(text):
            targets = () if call[1] in own[path] else homes.get((path.parts[1], call[1]), ())
            if linked := _linked_with(path, targets):
                yield Dependency(path, line_of(call), f"calls {call[1]}() of", linked)


def _linked_with(caller: Path, definitions: Sequence[Path]) -> tuple[Path, ...]:
    """A service's client defines for the guest what S-World has from secure/ or from a library."""
    if "client" in caller.parts:
        return tuple(path for path in definitions if "secure" not in path.parts)
    others = tuple(path for path in definitions if "client" not in path.parts)
    return tuple(definitions) if others and "secure" not in caller.parts else others
