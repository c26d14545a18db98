#!/usr/bin/env python3
# SPDX-License-Identifier: Apache-2.0
"""Takes each protection out of a scratch copy of the source, and sees that its test then fails."""

import argparse
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

from mutants import MUTANTS, Mutant

ROOT = Path(__file__).resolve().parents[3]
NEEDED = (
    "CMakeLists.txt", "boards", "cmake", "emulator", "include", "src", "tools",
    "tests/host", "tests/isolation", "tests/support",
)
FIRST_FAILURE = re.compile(r"^\[S\] (\S+:\d+: |FAIL |the guest's )")


class MutationError(Exception):
    pass


def mutated(mutant: Mutant, root: Path) -> str:
    text = (root / mutant.path).read_text()
    if (count := text.count(mutant.old)) != 1:
        raise MutationError(f"{mutant.name}: its text occurs {count} times in {mutant.path}")
    return text.replace(mutant.old, mutant.new)


def call(*command: str | Path) -> str:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        raise MutationError(f"{command[0]} failed:\n{done.stdout[-3000:]}{done.stderr[-3000:]}")
    return done.stdout


class Scratch:
    """A copy of the source tree with a build directory of its own."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.build = root / "build"
        self.usual_seconds: dict[str, float] = {}
        for name in NEEDED:
            if (ROOT / name).is_dir():
                shutil.copytree(ROOT / name, root / name)
            else:
                shutil.copy(ROOT / name, root / name)
        call("cmake", "-G", "Ninja", "-S", root, "-B", self.build)

    def _command(self, test: str) -> list[str]:
        """Build the test's program. A mutant that does not build is an error, not a catch."""
        parts = test.split(".")
        call("cmake", "--build", self.build, "--target", f"isolation_{parts[0]}_{parts[-1]}")
        listing = call("ctest", "--test-dir", self.build / "tests" / "isolation",
                       "--show-only=json-v1", "-R", f"^isolation\\.{test}$")
        (entry,) = json.loads(listing[listing.index("{"):])["tests"]
        return list(entry["command"])

    def _failure(self, command: Sequence[str]) -> str | None:
        """Return the first sign of failure, without waiting for the rest."""
        with subprocess.Popen(
            command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
            errors="replace", start_new_session=True,
        ) as process:
            assert process.stdout
            line = ""
            try:
                for line in process.stdout:
                    if FIRST_FAILURE.match(line):
                        return line
                return line if process.wait() else None
            finally:
                if process.poll() is None:
                    os.killpg(process.pid, signal.SIGTERM)

    def catch(self, mutant: Mutant) -> str | None:
        """Return how the mutant's test failed, or None if it passed."""
        if mutant.test not in self.usual_seconds:
            command = self._command(mutant.test)
            start = time.monotonic()
            if failure := self._failure(command):
                raise MutationError(f"{mutant.test} fails without any mutation: {failure}")
            self.usual_seconds[mutant.test] = time.monotonic() - start

        path = self.root / mutant.path
        original = path.read_text()
        path.write_text(mutated(mutant, self.root))
        try:
            limit = 5 + 3 * self.usual_seconds[mutant.test]
            return self._failure([*self._command(mutant.test), "--timeout", f"{limit:.0f}"])
        finally:
            path.write_text(original)


def check(mutants: Sequence[Mutant]) -> bool:
    caught = 0
    with tempfile.TemporaryDirectory(prefix="duet-mutation-") as directory:
        scratch = Scratch(Path(directory))
        for mutant in mutants:
            failure = scratch.catch(mutant)
            caught += failure is not None
            how = re.sub(r"\S*/tests/isolation/", "", failure or "").strip()[:70]
            verdict = "SURVIVED" if failure is None else "caught  "
            print(f"{verdict} {mutant.name} ({mutant.test}) {how}", flush=True)
    print(f"{caught} of {len(mutants)} mutants caught")
    return caught == len(mutants)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pattern", nargs="?", default="", help="only mutants whose names match")
    parser.add_argument("--dry-run", action="store_true", help="only see that each still applies")
    options = parser.parse_args()
    try:
        chosen = [mutant for mutant in MUTANTS if re.search(options.pattern, mutant.name)]
        if not chosen:
            raise MutationError(f"no mutant's name matches '{options.pattern}'")
        for mutant in chosen:
            mutated(mutant, ROOT)
        return 0 if options.dry_run or check(chosen) else 1
    except (MutationError, OSError, re.error) as error:
        print(f"mutate: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
