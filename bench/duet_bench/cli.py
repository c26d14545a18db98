# SPDX-License-Identifier: Apache-2.0
"""duet-bench's command line."""

import argparse
import os
import shutil
import signal
import sys
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from duet_tools.errors import ToolError
from duet_tools.project import JOBS, Project
from duet_tools.run import runner

from . import charts, document, plan, report, targets
from .plan import Benchmark
from .rows import Row

_ROOT = Path(__file__).resolve().parents[2]
_TABLES = _ROOT / "bench"
_REACHED = _TABLES / "reached.tsv"
_RELEASED = _TABLES / "released.tsv"


def _measure(benchmarks: Sequence[Benchmark]) -> tuple[dict[str, Row], list[str]]:
    """Return the rows by name, and why any benchmark gave none."""
    rows: dict[str, Row] = {}
    problems = []
    with ThreadPoolExecutor(JOBS) as pool:
        for result in [pool.submit(benchmark.measure) for benchmark in benchmarks]:
            try:
                for row in result.result():
                    if rows.setdefault(row.name, row) is not row:
                        problems.append(f"{row.name} was reported twice")
            except ToolError as error:
                problems.append(str(error))
    return rows, problems


def _list(folders: Mapping[str, Sequence[Benchmark]], name: str) -> bool:
    # The folder of a row's benchmark is usually a part of its name, so those are tried first.
    for folder in sorted(folders, key=lambda each: each not in name.split(".")):
        for benchmark in folders[folder]:
            if lines := benchmark.listing(name):
                print("\n".join(lines))
                return True
    raise ToolError(f"no benchmark can list {name}")


def _run(benchmarks: Sequence[Benchmark], output: Path, update: bool) -> bool:
    wanted = targets.read_targets(_TABLES)
    reached = {} if update else targets.read_reached(_REACHED)
    (output / "results.json").unlink(missing_ok=True)
    rows, problems = _measure(benchmarks)
    (output / "results.json").write_text(report.as_json(rows))
    print("\n".join(report.as_text(wanted, rows)))
    measured_well = not problems
    problems += targets.failures(wanted, reached, rows)
    problems += targets.regressions(targets.read_reached(_RELEASED), rows)
    if not update:
        problems += targets.unrecorded(wanted, reached)
    if all(target.value(rows) is not None for target in wanted):
        peers = targets.read_peers(_TABLES / "peers.tsv")
        drawn = charts.draw(output, rows, peers)
        print(f"results.json and the charts are in {output}")
        if update and measured_well:
            targets.write_reached(_REACHED, wanted, rows)
            document.update(_ROOT / "docs" / "performance.md", wanted, rows, peers)
            for chart in drawn:
                shutil.copy(chart, _ROOT / "docs" / "performance")
            print("bench/reached.tsv and docs/performance.md are up to date")
    for problem in problems:
        print(f"FAILED: {problem}")
    return not problems


def _carry_out(options: argparse.Namespace) -> bool:
    project = Project(_ROOT, options.build.resolve())
    output = project.build_directory / "bench"
    known = {name for target in targets.read_targets(_TABLES) for name in target.names}
    if options.list and options.list not in known:
        raise ToolError(f"no row is named '{options.list}'; see bench/targets.tsv")
    if options.only and not (_TABLES / options.only / "CMakeLists.txt").is_file():
        raise ToolError(f"bench/{options.only} has no benchmark to run")
    inputs = f"bench-inputs-{options.only}" if options.only else "bench-inputs"
    if not options.built and not project.build(inputs):
        raise ToolError("the benchmarks could not be built")
    os.environ["DUET_QEMU"] = runner.xls_emulator()
    folders = plan.read(output / "plan.tsv")
    if options.only:
        folders = {options.only: folders.get(options.only, [])}
    if options.list:
        return _list(folders, options.list)
    benchmarks = [benchmark for each in folders.values() for benchmark in each]
    if options.only:
        rows, problems = _measure(benchmarks)
        problems += targets.regressions(targets.read_reached(_RELEASED), rows)
        print("\n".join([*map(str, rows.values()), *problems]))
        return not problems
    return _run(benchmarks, output, options.update)


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="duet-bench", description="Run the benchmarks and hold them to their limits."
    )
    parser.add_argument("--build", type=Path, default=_ROOT / "build", metavar="DIRECTORY")
    parser.add_argument("--built", action="store_true", help="do not build first")
    parser.add_argument("--list", metavar="ROW", help="print the row's instructions")
    scope = parser.add_mutually_exclusive_group()
    scope.add_argument("--only", metavar="FOLDER", help="build and run only bench/FOLDER")
    scope.add_argument(
        "--update", action="store_true",
        help="accept the results: rewrite bench/reached.tsv and the figures in docs/",
    )
    options = parser.parse_args()
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    try:
        return 0 if _carry_out(options) else 1
    except (ToolError, OSError) as error:
        print(f"duet-bench: {error}", file=sys.stderr)
        return 1
