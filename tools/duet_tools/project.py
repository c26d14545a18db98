# SPDX-License-Identifier: Apache-2.0
"""The source tree and its build directory, driven through CMake and CTest."""

import os
import re
import shutil
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from xml.etree import ElementTree

from .errors import ToolError

JOBS = 2
_EXAMPLES_ONLY = "DUET_EXAMPLES_ONLY"

# The manual sends its readers to the examples, the tests and the benchmarks, so the SDK has them.
_INSTALLED = (
    "CMakeLists.txt", "LICENSE", "README.md", "SECURITY.md", "bench", "boards", "cmake", "docs",
    "emulator", "examples", "include", "linux", "src", "tests", "tools",
)


def is_installed(path: Path) -> bool:
    """Whether this path from the root is part of the installed SDK."""
    return path.parts[0] in _INSTALLED


@dataclass(frozen=True)
class Verdict:
    """The result of one test, lint step or build."""

    name: str
    passed: bool


@dataclass(frozen=True)
class Project:
    """Both paths are absolute."""

    root: Path
    build_directory: Path
    examples_only: bool = False

    def for_examples(self) -> "Project":
        """Leave out the tests and the benchmarks, unless the build directory has them already."""
        return self if self.is_configured() else replace(self, examples_only=True)

    def call(self, *command: str | Path) -> bool:
        """Run a command in the source tree, and return whether it succeeded."""
        # In the environment, it also reaches a CMake that Ninja starts after an edit.
        variables = {**os.environ, _EXAMPLES_ONLY: "ON" if self.examples_only else ""}
        try:
            ended = subprocess.run(command, cwd=self.root, env=variables, check=False)
        except OSError as error:
            raise ToolError(f"cannot start {command[0]}: {error.strerror}") from error
        return ended.returncode == 0

    def files(self) -> Iterator[Path]:
        """Yield the source files relative to the root, leaving out builds and hidden state."""
        return (path for path in self.entries() if not (self.root / path).is_symlink())

    def entries(self) -> Iterator[Path]:
        """Yield the source files and the symbolic links, which are not followed."""
        for directory, children, names in os.walk(self.root):
            here = Path(directory)
            children[:] = sorted(child for child in children if self._holds_source(here / child))
            links = [child for child in children if (here / child).is_symlink()]
            yield from ((here / name).relative_to(self.root) for name in sorted(names + links))

    def _holds_source(self, directory: Path) -> bool:
        hidden = directory.name.startswith(".") and directory.name != ".ci"
        built = directory == self.build_directory or (directory / "CMakeCache.txt").exists()
        return not (hidden or built or directory.name == "__pycache__")

    def is_configured(self) -> bool:
        cache = self.build_directory / "CMakeCache.txt"
        if not (cache.exists() and (self.build_directory / "build.ninja").exists()):
            return False
        lacks_tests = f"{_EXAMPLES_ONLY}:INTERNAL=ON".encode() in cache.read_bytes()
        return self.examples_only or not lacks_tests

    def configure(self, *options: str) -> bool:
        return self.call(
            "cmake", "-G", "Ninja", "-S", self.root, "-B", self.build_directory,
            "--log-level=NOTICE", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON", *options,
        )

    def build(self, target: str) -> bool:
        configured = self.is_configured() or self.configure()
        return configured and self.call(
            "cmake", "--build", self.build_directory, "--target", target
        )

    def build_all(self) -> bool:
        # Set-up may have installed packages that an earlier configuration did not find.
        return self.configure() and self.build("all")

    def test(self, label: str) -> list[Verdict]:
        """Run CTest, on every test if the label is empty. A test that did not run has failed."""
        report = self.build_directory / "test-results.xml"
        report.unlink(missing_ok=True)
        selection = ["--label-regex", f"^{re.escape(label)}$"] if label else []
        succeeded = self.call(
            "ctest", "--test-dir", self.build_directory, "--parallel", str(JOBS),
            "--output-on-failure", "--output-junit", report, *selection,
        )
        try:
            cases = list(ElementTree.parse(report).iter("testcase"))
        except (OSError, ElementTree.ParseError):
            return [Verdict("ctest left no report", False)]
        verdicts = [Verdict(case.attrib["name"], case.get("status") == "run") for case in cases]
        if not verdicts:
            return [Verdict(f"no test has the label '{label}'" if label else "no tests", False)]
        if not succeeded and all(verdict.passed for verdict in verdicts):
            verdicts.append(Verdict("ctest", False))
        return verdicts

    def clean(self) -> None:
        directory = self.build_directory
        if not directory.exists():
            return
        if not any((directory / each / "CMakeFiles").is_dir() for each in (".", "trace")):
            raise ToolError(f"{directory} is not a build directory; nothing was removed")
        shutil.rmtree(directory)
