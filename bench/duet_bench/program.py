# SPDX-License-Identifier: Apache-2.0
"""A benchmark that is firmware: running it, and recounting its rows in an instruction trace."""

import dataclasses
import statistics
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from duet_tools.binary import elf, elf_sections
from duet_tools.errors import ToolError
from duet_tools.image import mcuboot
from duet_tools.run import runner

from . import execution, rows
from .rows import Row

CALIBRATION = "calibration"
KNOWN_RUN = 1000
TRACED_RUNS = 9

_TIMEOUT = 600.0
_ICOUNT_SHIFTS = {"sample_controller": 8}


@dataclass(frozen=True)
class Program:
    """`executables` are the firmware and, if there is one, the guest."""

    board: str
    executables: Sequence[Path]

    def measure(self) -> list[Row]:
        found = self._run()
        calibrations = [row.median for row in found if row.name == CALIBRATION]
        if not calibrations or set(calibrations) != {KNOWN_RUN}:
            raise ToolError(
                f"{self}: a run of {KNOWN_RUN} instructions was counted as {calibrations}"
            )
        measured = [row for row in found if row.name != CALIBRATION]
        self._recount([row for row in measured if row.marks and row.marks[0] != "raised"])
        return measured

    def listing(self, name: str) -> list[str] | None:
        """Return the instructions of the row, or None if this program does not report it."""
        traced = self._trace()
        if name not in traced:
            return None
        if not traced[name]:
            raise ToolError(f"{name} is not one stretch of instructions")
        return list(execution.Code(self.executables).listing(traced[name]))

    def __str__(self) -> str:
        return " with ".join(path.name for path in self.executables)

    def _run(self, trace: Path | None = None) -> list[Row]:
        firmware, *guests = self.executables
        outcome, lines = runner.capture(runner.Run(
            firmware, self.board, guests[0].with_suffix(".img") if guests else None, _TIMEOUT,
            icount_shift=_ICOUNT_SHIFTS.get(self.board, runner.DEFAULT_ICOUNT_SHIFT),
            seed=1, trace=trace,
        ))
        if outcome.exit_code != 0:
            how = "timed out" if outcome.timed_out else f"exited with {outcome.exit_code}"
            raise ToolError("\n".join([f"{self}: {outcome.failure or how}", *map(str, lines[-5:])]))
        return rows.parse(line.text for line in lines)

    def _recount(self, marked: Sequence[Row]) -> None:
        traced = self._trace() if marked else {}
        for row in marked:
            if (count := len(traced.get(row.name, ()))) != row.value:
                raise ToolError(f"{row.name}: CCOUNT gave {row.value}, but the trace has {count}")

    def _trace(self) -> dict[str, Sequence[int]]:
        """Return the addresses of each row's typical run; none for a row without marks."""
        with tempfile.TemporaryDirectory(prefix="duet-bench-") as folder:
            copies = [Path(folder, f"{index}.elf") for index in range(len(self.executables))]
            for original, copy in zip(self.executables, copies):
                _copy_with_few_runs(original, copy)
            for guest in copies[1:]:
                loaded = mcuboot.payload(*mcuboot.flatten(guest), mcuboot.Version.parse("0.0.0"))
                guest.with_suffix(".img").write_bytes(loaded + mcuboot.trailer(loaded))
            log = Path(folder, "log")
            reported = dataclasses.replace(self, executables=copies)._run(log)
            addresses = execution.read(log)

        # A row's runs lie between its report and the one before.
        code = execution.Code(self.executables)
        reporters = code.addresses_of("bench_report(_bytes)?")
        reports = [index for index, address in enumerate(addresses) if address in reporters]
        if len(reports) != len(reported):
            raise ToolError(f"{self}: a row was printed without bench_report()")
        return {
            row.name: _typical(row, addresses[start:end], code)
            for row, start, end in zip(reported, [0, *reports], reports)
        }


def _typical(row: Row, addresses: Sequence[int], code: execution.Code) -> Sequence[int]:
    if not row.marks:
        return ()
    starts, ends = (code.addresses_of(rf"bench_mark_{mark}(_\d+)?") for mark in row.marks)
    if row.marks[0] == "raised":
        return _worst(row, addresses, ends, code)
    runs = list(execution.stretches(addresses, starts, ends))[-TRACED_RUNS:]
    if not runs:
        raise ToolError(f"{row.name}: the trace does not pass its marks")
    length = statistics.median_high(map(len, runs))
    typical = next(run for run in runs if len(run) == length)
    if row.marks[0] == "vector" and typical[0] not in code.addresses_of("duet_vector_.*"):
        raise ToolError(f"{row.name}: what was timed does not begin at a vector")
    return typical


def _worst(
    row: Row, addresses: Sequence[int], ends: set[int], code: execution.Code
) -> Sequence[int]:
    """Return the worst case of the traced run, which is shorter than the measured one."""
    noters = code.addresses_of("bench_note_maximum.*")
    noted = max(index for index, address in enumerate(addresses) if address in noters)
    end = next(index for index in range(noted, 0, -1) if addresses[index] in ends)
    return addresses[end - row.max:end]


def _copy_with_few_runs(original: Path, copy: Path) -> None:
    data = elf.read_file(original)
    for symbol in elf_sections.read_image(original).symbols:
        if symbol.name == "bench_most_runs":
            segment = next(
                each for each in elf.read_executable(original).segments
                if symbol.address in each.running
            )
            at = data.index(segment.contents) + symbol.address - segment.running.start
            data = data[:at] + TRACED_RUNS.to_bytes(4, "little") + data[at + 4:]
    copy.write_bytes(data)
