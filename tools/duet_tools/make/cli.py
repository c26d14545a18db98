# SPDX-License-Identifier: Apache-2.0
"""duet-make's command line: one subcommand for each of the Makefile's targets."""

import argparse
import os
import signal
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from ..errors import ToolError
from ..lint import steps
from ..project import Project, Verdict
from ..reference import pages
from ..run import runner
from ..setup import gdb
from . import links, sdk


def _provide_emulator() -> bool:
    """Build the emulator if need be, and spare every run that follows the look-up."""
    os.environ["DUET_QEMU"] = runner.xls_emulator()
    return True


def _attempt(step: Callable[[], bool]) -> bool:
    try:
        return step()
    except (ToolError, OSError) as error:
        print(f"duet-make: {error}", file=sys.stderr)
        return False


def _summarise(verdicts: Sequence[Verdict]) -> bool:
    failed = [verdict.name for verdict in verdicts if not verdict.passed]
    for name in failed:
        print(f"FAILED: {name}")
    print(f"{len(verdicts) - len(failed)} passed, {len(failed)} failed")
    return not failed


def _start(project: Project, action: str, example: str, *options: str) -> bool:
    """Configuring for the first time fetches the compiler, so the emulator is built meanwhile."""
    examples = sorted(path.name for path in project.root.glob("examples/*/"))
    if example not in examples:
        raise ToolError(f"no example is named '{example}'; choose from {', '.join(examples)}")
    project = project.for_examples()
    with ThreadPoolExecutor(1) as pool:
        emulator = pool.submit(_provide_emulator)
        is_configured = (not options and project.is_configured()) or project.configure(*options)
    return emulator.result() and is_configured and project.build(f"{action}-{example}")


def _run(project: Project, example: str, trace: bool) -> bool:
    if trace:
        project = Project(project.root, project.build_directory / "trace")
    options = ["-DDUET_TRACE=ON"] if trace else []
    return _start(project, "run", example, *options)


def _build_and_lint(project: Project, with_lint: bool) -> tuple[bool, list[Verdict]]:
    """The build comes first, since clang-tidy needs the headers that it generates."""
    links.restore(project)
    built = _attempt(project.build_all)
    verdicts = [] if built else [Verdict("build", False)]
    if with_lint:
        for name, step in steps.steps(project, built).items():
            print(f"lint: {name}")
            verdicts.append(Verdict(f"lint: {name}", _attempt(step)))
    return built, verdicts


def _test(project: Project, label: str) -> bool:
    # Every build has stretches that use one core, which the others fill. A failure of GDB's is
    # counted by the test that asks for it.
    with ThreadPoolExecutor(1) as pool:
        emulator = pool.submit(_attempt, _provide_emulator)
        if not label and (project.root / "tests" / "debug").is_dir():
            pool.submit(_attempt, lambda: bool(gdb.provide()))
        built, verdicts = _build_and_lint(project, with_lint=not label)
    if built and emulator.result():
        verdicts += project.test(label)
    elif built:
        verdicts.append(Verdict("emulator build", False))
    return _summarise(verdicts)


def _carry_out(options: argparse.Namespace) -> bool:
    project = Project(Path(__file__).resolve().parents[3], options.build.resolve())
    if project.root.is_relative_to(project.build_directory):
        raise ToolError(f"the build directory '{options.build}' must not hold the source tree")
    match options.target:
        case "run":
            return _run(project, options.example, options.trace)
        case "debug":
            return _start(project, "debug", options.example)
        case "test":
            return _test(project, options.label)
        case "bench":
            return _provide_emulator() and project.build("bench")
        case "mutation":
            script = project.root / "tests" / "isolation" / "mutation" / "mutate.py"
            return _provide_emulator() and project.call(sys.executable, "-B", script, options.only)
        case "lint":
            _, verdicts = _build_and_lint(project, with_lint=True)
            return _summarise(verdicts)
        case "install":
            print(f"installed {sdk.install(project, options.prefix.expanduser())}")
            return True
        case "dist":
            print(sdk.archive(project))
            return True
        case "docs":
            print(pages.generate(project.root, project.build_directory / "docs"))
            return True
        case "format":
            return steps.reformat(project)
        case _:
            project.clean()
            return True


def main() -> int:
    parser = argparse.ArgumentParser(prog="duet-make")
    parser.add_argument("--build", type=Path, required=True, help="the build directory")
    targets = parser.add_subparsers(dest="target", required=True)
    run = targets.add_parser("run")
    run.add_argument("example")
    run.add_argument("--trace", action="store_true")
    targets.add_parser("debug").add_argument("example")
    targets.add_parser("test").add_argument("--label", default="")
    targets.add_parser("mutation").add_argument("only")
    targets.add_parser("install").add_argument("prefix", type=Path)
    for name in ("bench", "lint", "format", "docs", "dist", "clean"):
        targets.add_parser(name)
    options = parser.parse_args()

    # Our lines must stay in order with those of the commands we start, also in a log file.
    sys.stdout = open(sys.stdout.fileno(), "w", buffering=1, closefd=False)
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return 0 if _attempt(lambda: _carry_out(options)) else 1
