# SPDX-License-Identifier: Apache-2.0
"""duet-run's command line."""

import argparse
import os
import re
import signal
import sys
from collections.abc import Callable
from pathlib import Path
from types import FrameType
from typing import NoReturn

from .. import __version__
from ..errors import ToolError
from . import debugging, keyboard, runner
from .console import Line
from .expect import Expectations
from .main_processor import MainProcessor

EXIT_UNEXPECTED = 1
EXIT_TIMED_OUT = 124
EXIT_CANNOT_RUN = 125


class _Interrupted(BaseException):
    def __init__(self, number: int) -> None:
        self.number = number


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ToolError(f"{message} (see --help)")


def _integer(allowed: range) -> Callable[[str], int]:
    def integer(text: str) -> int:
        if (value := int(text, 0)) not in allowed:
            raise argparse.ArgumentTypeError(f"must be from {allowed[0]} to {allowed[-1]}")
        return value

    return integer


def _seconds(text: str) -> float:
    try:
        if float(text) > 0:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError("must be a positive number of seconds")


def _pattern(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text)
    except re.error as error:
        raise argparse.ArgumentTypeError(f"bad pattern '{text}': {error}") from error


def _machine_option(text: str) -> str:
    if not re.match(r"[\w.-]+=", text):
        raise argparse.ArgumentTypeError(f"'{text}' is not of the form KEY=VALUE")
    return text


def _power_cut(text: str) -> str:
    if not re.fullmatch(r"[1-9][0-9]{0,17}(:(100|[1-9]?[0-9]))?", text):
        raise argparse.ArgumentTypeError(f"'{text}' is not a step from 1, with :0 to :100 if any")
    return text


def _debugger(text: str) -> int:
    return debugging.PIPE if text == "-" else _integer(range(1, 65536))(text)


def _input(text: str) -> tuple[str, Path]:
    if text.startswith(("S=", "N=")):
        return text[0], Path(text[2:])
    return "", Path(text)


def make_parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="duet-run",
        description="Run Duet firmware on an emulator and exit with the firmware's exit code.",
        epilog=f"Other exit codes: {EXIT_UNEXPECTED} an expectation failed, {EXIT_TIMED_OUT} the "
        f"time limit passed, {EXIT_CANNOT_RUN} bad input or the emulator failed.",
    )
    add = parser.add_argument
    add("firmware", type=Path, metavar="FIRMWARE.elf")
    add("--board", choices=runner.RESET_VECTORS, default=runner.XLS_BOARD,
        help="default: %(default)s")
    add("--guest", type=Path, metavar="GUEST.img", help="N-World's image")
    add("--guest-elf", type=Path, metavar="GUEST.elf",
        help="its symbols (default: the .elf beside the image)")
    add("--input", type=_input, action="append", default=[], metavar="[S=|N=]FILE",
        help="type this to a world's console, by default the guest's if there is one; - is "
        "standard input; repeatable")
    add("--timeout", type=_seconds, metavar="S",
        help=f"time limit (default: {runner.DEFAULT_TIMEOUT:g}; none with --gdb)")
    add("--machine-option", type=_machine_option, action="append", default=[], metavar="K=V",
        help="set a property of the emulated board; repeatable")
    add("--model", type=_machine_option, action="append", default=[], metavar="K=V[,K=V...]",
        help=f"set switches of the Secure Mode model, after those of ${runner.MODEL_VARIABLE}; "
        "repeatable")
    add("--icount-shift", type=_integer(range(11)), default=runner.DEFAULT_ICOUNT_SHIFT,
        metavar="N", help="an instruction lasts 2^N ns of virtual time (default: %(default)s)")
    add("--seed", type=_integer(range(2**64)), metavar="N", help="seed the board's random source")
    add("--trace", type=Path, metavar="FILE", help="log every executed instruction")
    add("--expect-exit", type=_integer(range(256)), metavar="N",
        help="succeed only if the firmware exits with N")
    add("--expect", type=_pattern, action="append", default=[], metavar="REGEX",
        help="a labelled line must match; repeatable, in order")
    add("--reject", type=_pattern, action="append", default=[], metavar="REGEX",
        help="no labelled line may match; repeatable")
    add("--gdb", type=_debugger, metavar="PORT",
        help="wait at reset for a debugger on 127.0.0.1:PORT; with -, on standard input and output")
    add("--state", type=Path, metavar="FOLDER",
        help="keep the board's flash and fuses there from run to run")
    add("--power-cut", type=_power_cut, metavar="STEP[:PERCENT]",
        help="cut the power that far (default: half) into that write or erase, counting from 1; "
        f"the exit code is then {runner.EXIT_POWER_CUT}")
    add("--version", action="version", version=f"%(prog)s {__version__}")

    add = parser.add_argument_group("an Arm main processor, on a second emulator").add_argument
    add("--arm-secure", type=Path, metavar="AS.elf",
        help="its S-World, for the Cortex-M33 or the Cortex-A53")
    add("--arm-normal", type=Path, metavar="AN.elf", help="its N-World, as bare metal")
    add("--linux", type=Path, metavar="PROGRAM",
        help="its N-World is Linux, which runs this static program")
    add("--arm-tee", action="store_true",
        help="it is a TEE: the Xtensa has no secure window or doorbell")
    add("--linux-firmware", type=Path, action="append", default=[], metavar="FILE",
        help="put this in /lib/firmware, for Linux to load into the Xtensa; repeatable")
    add("--loadable", action="store_true",
        help="Linux loads the whole firmware; FIRMWARE.elf only gives the symbols")
    add("--arm-trace", type=Path, metavar="FILE", help="log every instruction that it executes")
    add("--start-first", choices=("arm", "xtensa"),
        help="hold the other emulator back until this one has written a line")
    return parser


def _main_processor(options: argparse.Namespace) -> MainProcessor | None:
    if options.arm_secure:
        return MainProcessor(
            options.arm_secure, options.arm_normal, options.linux,
            options.arm_tee or options.loadable, options.arm_trace, options.linux_firmware,
            options.loadable,
        )
    for name in (
        "arm_normal", "linux", "arm_tee", "arm_trace", "start_first", "linux_firmware", "loadable"
    ):
        if getattr(options, name):
            raise ToolError(f"--{name.replace('_', '-')} needs --arm-secure")
    return None


def _inputs(options: argparse.Namespace) -> dict[str, Path]:
    """Standard input can feed only one console. The last that asks for it gets it."""
    inputs: dict[str, Path] = {}
    for world, source in options.input:
        if source == keyboard.STANDARD_INPUT:
            inputs = {each: other for each, other in inputs.items() if other != source}
        inputs[world] = source
    return inputs


def _report(message: str) -> None:
    print(f"duet-run: {message}", file=sys.stderr, flush=True)


def run_of(options: argparse.Namespace) -> runner.Run:
    return runner.Run(
        firmware=options.firmware,
        board=options.board,
        guest=options.guest,
        timeout=options.timeout or (runner.DEFAULT_TIMEOUT if options.gdb is None else None),
        machine_options=options.machine_option,
        model=options.model,
        icount_shift=options.icount_shift,
        seed=options.seed,
        trace=options.trace,
        gdb_port=options.gdb,
        arm=_main_processor(options),
        start_first=options.start_first,
        state=options.state,
        power_cut=options.power_cut,
        guest_elf=options.guest_elf,
        inputs=_inputs(options),
    )


def _run(options: argparse.Namespace) -> int:
    run = run_of(options)
    console = sys.stderr if run.gdb_port == debugging.PIPE else sys.stdout
    expectations = Expectations(options.expect, options.reject)

    def show(line: Line) -> None:
        print(line, file=console, flush=True)
        expectations.observe(line)

    if run.gdb_port:
        _report(f"the core waits at reset for a debugger on 127.0.0.1:{run.gdb_port}")
    outcome = runner.stream(run, show, _report)
    if outcome.abandoned:
        return 0
    if outcome.timed_out:
        _report(f"time limit: the firmware had not exited after {run.timeout:g} s")
        for text in outcome.whereabouts:
            _report(text)
        return EXIT_TIMED_OUT
    if outcome.exit_code is None:
        raise ToolError(f"the emulator failed: {outcome.failure}")

    failures = expectations.failures()
    status = outcome.exit_code
    if options.expect_exit is not None:
        if status != options.expect_exit:
            failures.append(f"the firmware exited with {status}, not {options.expect_exit}")
        status = 0
    elif status == runner.EXIT_POWER_CUT and run.power_cut:
        _report(f"the power was cut at step {run.power_cut}")
    elif status != 0:
        _report(f"the firmware exited with {status}")
    for failure in failures:
        _report(failure)
    return status or (EXIT_UNEXPECTED if failures else 0)


def _interrupt(number: int, _frame: FrameType | None) -> None:
    raise _Interrupted(number)


def _die_by(number: int) -> int:
    """End by the signal itself, so that a calling shell or make stops too."""
    signal.signal(number, signal.SIG_DFL)
    os.kill(os.getpid(), number)
    return 128 + number


def main() -> int:
    try:
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, _interrupt)
        return _run(make_parser().parse_args())
    except ToolError as error:
        _report(str(error))
        return EXIT_CANNOT_RUN
    except _Interrupted as interruption:
        return _die_by(interruption.number)
    except BrokenPipeError:
        return _die_by(signal.SIGPIPE)
