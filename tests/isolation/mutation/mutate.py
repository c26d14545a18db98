#!/usr/bin/env python3
# SPDX-License-Identifier: Apache-2.0
"""Takes each protection out of a scratch copy of the source, and sees that its test then fails.

The protections are listed in files named mutants*.py, anywhere under tests/. Each defines:

    MUTANTS  {path: [(name, CTest test, text that occurs once in the file[, its replacement])]}
    PREFIX   Optional. It goes before each test's name.
    TARGETS  Optional. {test: [target]} for what a test needs and its command line does not name.
"""

import argparse
import json
import os
import re
import runpy
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
FIRST_FAILURE = re.compile(r"^\[S\] (\S+:\d+: |FAIL |the guest's )")


class MutationError(Exception):
    pass


@dataclass(frozen=True)
class Mutant:
    name: str
    listed_in: str
    path: str
    test: str
    targets: Sequence[str]
    old: str
    new: str

    def applied(self, root: Path) -> str:
        text = (root / self.path).read_text()
        if (count := text.count(self.old)) != 1:
            raise MutationError(f"{self.name}: its text occurs {count} times in {self.path}")
        return text.replace(self.old, self.new)


def all_mutants() -> Iterator[Mutant]:
    for listing in sorted((ROOT / "tests").rglob("mutants*.py")):
        defined = runpy.run_path(str(listing))
        for path, rows in defined["MUTANTS"].items():
            for name, test, old, *new in rows:
                test = defined.get("PREFIX", "") + test
                targets = defined.get("TARGETS", {}).get(test, ())
                yield Mutant(name, str(listing.relative_to(ROOT)), path, test, targets, old,
                             "".join(new))


def call(*command: str | Path) -> str:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        raise MutationError(f"{command[0]} failed:\n{done.stdout[-3000:]}{done.stderr[-3000:]}")
    return done.stdout


def not_source(folder: str, names: Sequence[str]) -> list[str]:
    return [name for name in names
            if name == ".git" or (Path(folder) / name / "CMakeCache.txt").exists()]


class Scratch:
    """A copy of the source tree with a build directory of its own."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.usual_seconds: dict[str, float] = {}
        shutil.copytree(ROOT, root, ignore=not_source, symlinks=True)

    def _configured(self, test: str) -> Path:
        """Return the build directory of the test's project. The host tests have their own."""
        source = self.root / "tests" / "host" if test.startswith("host.") else self.root
        build = self.root / f"build-{source.name}"
        if not build.exists():
            call("cmake", "-G", "Ninja", "-S", source, "-B", build)
        return build

    def _build(self, mutant: Mutant) -> Path:
        """Build what the test's command names, and return the folder that declares the test.

        A mutant that does not build is an error, not a catch.
        """
        build = self._configured(mutant.test)
        # These come first: a project of its own declares its tests only when it is built.
        if mutant.targets:
            call("cmake", "--build", build, "--target", *mutant.targets)
        declaration = re.compile(rf"^add_test\((\[=\[)?{re.escape(mutant.test)}[] ].*", re.M)
        for listing in build.rglob("CTestTestfile.cmake"):
            if found := declaration.search(listing.read_text()):
                files = re.findall(rf'{re.escape(str(build))}/[^"]+', found[0])
                known = re.findall(r"^([\w-]+): phony$",
                                   call("ninja", "-C", build, "-t", "targets", "all"), re.M)
                targets = {Path(file).stem for file in files} & {*known}
                if targets:
                    call("cmake", "--build", build, "--target", *sorted(targets))
                elif not mutant.targets:
                    raise MutationError(f"{mutant.test} names no target; list some in TARGETS")
                return listing.parent
        raise MutationError(f"there is no test {mutant.test}")

    @staticmethod
    def _failure(test: str, folder: Path, limit: float) -> str | None:
        """Return the first sign of failure, without waiting for the rest."""
        listing = call("ctest", "--test-dir", folder, "--show-only=json-v1",
                       "-R", f"^{re.escape(test)}$")
        (entry,) = json.loads(listing[listing.index("{"):])["tests"]
        properties = {each["name"]: each["value"] for each in entry["properties"]}
        settings = dict(each.split("=", 1) for each in properties.get("ENVIRONMENT", ()))
        with subprocess.Popen(
            entry["command"], cwd=properties["WORKING_DIRECTORY"], env=os.environ | settings,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace",
            start_new_session=True,
        ) as process:
            def end() -> None:
                if process.poll() is None:
                    os.killpg(process.pid, signal.SIGTERM)

            assert process.stdout
            timer = threading.Timer(limit, end)
            timer.start()
            line = ""
            try:
                for line in process.stdout:
                    if FIRST_FAILURE.match(line):
                        return line
                status = process.wait()
                if timer.finished.is_set():
                    return f"it hung for {limit:.0f} s"
                return line or f"exit status {status}" if status else None
            finally:
                timer.cancel()
                end()

    def catch(self, mutant: Mutant) -> str | None:
        """Return how the mutant's test failed, or None if it passed."""
        if mutant.test not in self.usual_seconds:
            folder = self._build(mutant)
            start = time.monotonic()
            if failure := self._failure(mutant.test, folder, 3600):
                raise MutationError(f"{mutant.test} fails without any mutation: {failure}")
            self.usual_seconds[mutant.test] = time.monotonic() - start

        path = self.root / mutant.path
        original = path.read_text()
        path.write_text(mutant.applied(self.root))
        try:
            limit = 10 + 4 * self.usual_seconds[mutant.test]
            return self._failure(mutant.test, self._build(mutant), limit)
        finally:
            path.write_text(original)


def check(mutants: Sequence[Mutant]) -> bool:
    caught = 0
    with tempfile.TemporaryDirectory(prefix="duet-mutation-") as directory:
        scratch = Scratch(Path(directory).resolve() / "duet")
        for mutant in mutants:
            try:
                failure = scratch.catch(mutant)
            except MutationError as error:
                print(f"ERROR    {mutant.name}: {error}", flush=True)
                continue
            caught += failure is not None
            how = re.sub(r"\S*/tests/", "", failure or "").strip()[:70]
            verdict = "SURVIVED" if failure is None else "caught  "
            print(f"{verdict} {mutant.name} ({mutant.test}) {how}", flush=True)
    print(f"{caught} of {len(mutants)} mutants caught")
    return caught == len(mutants)


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("pattern", nargs="?", default="",
                        help="only mutants whose name, or the path of whose list, matches")
    parser.add_argument("--dry-run", action="store_true", help="only see that each still applies")
    options = parser.parse_args()
    try:
        chosen = [mutant for mutant in all_mutants()
                  if re.search(options.pattern, mutant.name)
                  or re.search(options.pattern, mutant.listed_in)]
        if not chosen:
            raise MutationError(f"no mutant matches '{options.pattern}'")
        for mutant in chosen:
            mutant.applied(ROOT)
        return 0 if options.dry_run or check(chosen) else 1
    except (MutationError, OSError, re.error) as error:
        print(f"mutate: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
