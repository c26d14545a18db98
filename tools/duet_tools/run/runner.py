# SPDX-License-Identifier: Apache-2.0
"""Runs Xtensa firmware on an emulated board.

    outcome, lines = runner.capture(runner.Run(Path("secure.elf"), guest=Path("guest.img")))
"""

import contextlib
import os
import signal
import socket
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from .. import process
from ..binary import elf
from ..debug import mistakes
from ..debug.program import Program
from ..debug.reports import Decoder
from ..errors import ToolError
from . import instruction_log, keyboard, main_processor
from .console import Line
from .debugging import Debugging
from .lookout import Lookout
from .main_processor import Interconnect, MainProcessor
from .supervisor import Emulator, LineHandler, Outcome, supervise

XLS_BOARD = "xls-virt"
XLS_BOARDS = (XLS_BOARD, "xls-dsp", "xls-lean")
RESET_VECTORS = {
    **dict.fromkeys(XLS_BOARDS, 0x40000000),
    **dict.fromkeys(("sample_controller", "de212", "lx106"), 0x50000000),
    **dict.fromkeys(("dc232b", "dc233c", "de233_fpu", "test_mmuhifi_c3"), 0xfe000000),
    "dsp3400": 0x5ffe0000,
}
MODEL_VARIABLE = "DUET_MODEL"
DEFAULT_TIMEOUT = 60.0
DEFAULT_ICOUNT_SHIFT = 3
EXIT_POWER_CUT = 75

_STOCK_QEMU = "qemu-system-xtensa"
_BARE_QEMU = ("-nodefaults", "-no-user-config", "-display", "none", "-monitor", "none")
_EMULATOR_BUILDER = Path(__file__).resolve().parents[3] / "emulator" / "build.py"


@dataclass(frozen=True)
class Run:
    """What to run and how. The fields are duet-run's options."""

    firmware: Path
    board: str = XLS_BOARD
    guest: Path | None = None
    timeout: float | None = DEFAULT_TIMEOUT
    machine_options: Sequence[str] = ()
    icount_shift: int = DEFAULT_ICOUNT_SHIFT
    seed: int | None = None
    trace: Path | None = None
    gdb_port: int | None = None  # or debugging.PIPE
    arm: MainProcessor | None = None
    start_first: str | None = None
    state: Path | None = None
    power_cut: str | None = None
    guest_elf: Path | None = None
    inputs: Mapping[str, Path] = field(default_factory=dict)  # by "S", "N" or "" for the default
    model: Sequence[str] = ()  # each NAME=VALUE[,NAME=VALUE...]; they prevail over DUET_MODEL


def stream(
    run: Run, on_line: LineHandler, on_advice: Callable[[str], None] | None = None
) -> Outcome:
    """Run the firmware, passing on each console line as it completes, with reports decoded.

    `on_advice` is told of likely mistakes. Raises ToolError if an image is missing or wrong, or the
    emulator cannot be started.
    """
    programs = read_programs(run)
    for mistake in _mistakes(run, programs[0]):
        if mistake.severity == mistakes.ERROR:
            raise ToolError(mistake.text)
        if on_advice:
            on_advice(str(mistake))
    decoders: dict[str, Decoder] = {}

    def decode(line: Line) -> None:
        if line.label not in decoders:
            decoders[line.label] = Decoder(programs)
        for text in decoders[line.label].feed(line.text):
            on_line(Line(line.label, text))

    with contextlib.ExitStack() as resources:
        ours, stub = (resources.enter_context(each) for each in socket.socketpair())
        if run.arm:
            interconnect = Interconnect(resources, run.arm.tee)
            arm = main_processor.emulator(run.arm, interconnect, _BARE_QEMU)
            xtensa = _xtensa_emulator(run, stub, interconnect)
            emulators = [arm, xtensa] if run.start_first == "arm" else [xtensa, arm]
        else:
            emulators = [_xtensa_emulator(run, stub)]
        staggered = bool(run.start_first)

        if run.gdb_port is not None:
            debugging = resources.enter_context(Debugging(run.gdb_port, ours, programs, run.board))
            outcome = supervise(emulators, run.timeout, decode, staggered, debugging)
            debugging.tell_end(outcome)
            return outcome
        lookout = resources.enter_context(Lookout(ours, programs))
        if on_advice and sys.stderr.isatty() and not run.arm and not run.trace:
            lookout.keep_watch(on_advice)
        outcome = supervise(emulators, run.timeout, decode, staggered, lookout)
    return replace(outcome, whereabouts=lookout.whereabouts)


def capture(run: Run) -> tuple[Outcome, list[Line]]:
    """Like stream(), but return the console lines."""
    lines: list[Line] = []
    return stream(run, lines.append), lines


def xls_emulator() -> str:
    """Return the path of the QEMU that has xls-virt, building it first if need be."""
    if chosen := os.environ.get("DUET_QEMU"):
        return chosen
    if not _EMULATOR_BUILDER.is_file():
        raise ToolError(f"{_EMULATOR_BUILDER} is missing; set DUET_QEMU to a QEMU with xls-virt")
    command = [sys.executable, str(_EMULATOR_BUILDER)]
    with process.child(command, orphan_signal=signal.SIGTERM) as builder:
        output, _ = builder.communicate()
    if builder.returncode != 0:
        raise ToolError("the emulator could not be built")
    return os.fsdecode(output).rstrip("\n")


def read_programs(run: Run) -> list[Program]:
    """Return the firmware, and the guest if its ELF file is there. Raises ToolError."""
    if run.board not in RESET_VECTORS:
        raise ToolError(f"unknown board {run.board}; choose from {', '.join(RESET_VECTORS)}")
    if run.guest and run.board not in XLS_BOARDS:
        raise ToolError(f"{run.board} has no Secure Mode and cannot run a guest")
    if run.model and run.board not in XLS_BOARDS:
        raise ToolError(f"{run.board} has no Secure Mode, and so no model to set")
    if run.arm and run.board not in XLS_BOARDS:
        raise ToolError(f"{run.board} has no link to a main processor")
    if (run.state or run.power_cut) and run.board not in XLS_BOARDS:
        raise ToolError(f"{run.board} has no flash")

    firmware = Program(run.firmware)
    if not firmware.executable.loads(RESET_VECTORS[run.board]):
        raise ToolError(
            f"{run.firmware}: nothing at {run.board}'s reset vector "
            f"{RESET_VECTORS[run.board]:#010x}; {_guess_purpose(firmware.executable)}"
        )
    # Whether a guest image is sound is for the firmware to judge.
    if run.guest and elf.read_file(run.guest, len(elf.MAGIC)) == elf.MAGIC:
        raise ToolError(f"{run.guest}: an ELF file, not a guest image; pass the guest's .img")
    if run.guest_elf:
        return [firmware, Program(run.guest_elf, is_guest=True)]
    with contextlib.suppress(ToolError):
        if run.guest and run.guest.with_suffix(".elf") != run.firmware:
            return [firmware, Program(run.guest.with_suffix(".elf"), is_guest=True)]
    return [firmware]


def _mistakes(run: Run, firmware: Program) -> list[mistakes.Mistake]:
    """Two services with one number are left to the firmware, which reports them as it starts."""
    found = [each for each in mistakes.in_image(firmware) if each.severity != mistakes.ERROR]
    return found + list(mistakes.in_pair(firmware, elf.read_file(run.guest)) if run.guest else ())


def _guess_purpose(firmware: elf.Executable) -> str:
    if boards := [board for board, reset in RESET_VECTORS.items() if firmware.loads(reset)]:
        return f"try --board {' or '.join(boards)}"
    return "if it is a guest, pass its .img with --guest beside a secure firmware"


def _state_options(folder: Path) -> list[str]:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise ToolError(f"{folder}: cannot make this folder: {error.strerror}") from error
    return [f"{part}={folder / part}.bin" for part in ("flash", "fuses")]


def _inputs(run: Run, consoles: Sequence[str]) -> dict[str, Path]:
    """The guest's console comes last."""
    labels = {"": consoles[-1 if run.guest else 0], "S": consoles[0], "N": consoles[-1]}
    if "N" in run.inputs and not run.guest:
        raise ToolError("there is no guest to take N-World's input")
    for source in run.inputs.values():
        keyboard.check(source)
    return {labels[world]: source for world, source in run.inputs.items()}


def _xtensa_emulator(
    run: Run, stub: socket.socket, interconnect: Interconnect | None = None
) -> Emulator:
    if run.board in XLS_BOARDS:
        program, machine, consoles = xls_emulator(), [run.board], ["S", "N"]
        if switches := ",".join(filter(None, [os.environ.get(MODEL_VARIABLE), *run.model])):
            machine.append(f"model={switches}")
        board_arguments = []
    else:
        program, machine, consoles = _STOCK_QEMU, ["sim"], ["single"]
        board_arguments = ["-cpu", run.board, "-semihosting"]
    if run.guest:
        machine.append(f"guest={run.guest}")
    if run.state:
        machine += _state_options(run.state)
    if run.power_cut:
        machine.append(f"power-cut={run.power_cut}")
    if interconnect:
        consoles = ["XS", "XN"]
        machine += ["shared=shared", f"secure-window={'off' if interconnect.tee else 'on'}"]
        board_arguments += interconnect.memory_arguments()
    if run.arm and run.arm.loadable:
        machine.append("loadable=on")
    machine += run.machine_options
    # Alone, an idle core skips ahead to its next timer. Beside another it must wait in real time.
    icount = f"shift={run.icount_shift},sleep={'on' if interconnect else 'off'}"

    command = [program, *_BARE_QEMU]
    command += ["-M", ",".join(option.replace(",", ",,") for option in machine), *board_arguments]
    command += ["-kernel", str(run.firmware), "-icount", icount]
    if run.seed is not None:
        command += ["-seed", str(run.seed)]
    if run.trace:
        command += instruction_log.arguments(program, run.trace)
    command += ["-chardev", f"socket,id=stub,fd={stub.fileno()}", "-gdb", "chardev:stub"]
    if run.gdb_port is not None:
        command.append("-S")
    return Emulator(
        command, consoles, interconnect.xtensa_doorbells if interconnect else (),
        descriptors=[stub.fileno(), *([interconnect.memory] if interconnect else ())],
        inputs=_inputs(run, consoles),
    )
