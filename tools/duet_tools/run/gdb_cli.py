# SPDX-License-Identifier: Apache-2.0
"""duet-gdb's command line. It starts GDB, which starts duet-run at the end of a pipe."""

import contextlib
import os
import shlex
import signal
import sys
from pathlib import Path

from ..debug import cores
from ..errors import ToolError
from ..setup import gdb
from . import cli, keyboard, runner

_TOOLS = Path(__file__).resolve().parents[2]
_AT_RESET = "--at-reset"


def _take_the_terminal() -> None:
    """Under make or CMake, Ctrl-C would end those too, when it is meant to stop the core.

    So go on as a child that has the terminal to itself. The parent gives that back, and exits.
    """
    group = os.getpgrp()
    with contextlib.suppress(OSError):
        if os.tcgetpgrp(0) != group or group == os.getpid():
            return
        signal.signal(signal.SIGTTOU, signal.SIG_IGN)
        if child := os.fork():
            status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
            os.tcsetpgrp(0, group)
            sys.exit(status)
        os.setpgrp()
        os.tcsetpgrp(0, os.getpid())
        # No shell knows of this group, so none could continue it.
        signal.signal(signal.SIGTSTP, signal.SIG_IGN)


def _start(run_arguments: list[str], gdb_arguments: list[str]) -> None:
    parser = cli.make_parser()
    parser.prog = "duet-gdb"
    parser.usage = "%(prog)s FIRMWARE.elf [duet-run's options] [--at-reset] [-- GDB's options]"
    parser.description, parser.epilog = "Debug Duet firmware on an emulator.", None
    parser.add_argument(_AT_RESET, action="store_true", help="do not run on to main()")
    options = parser.parse_args(run_arguments)
    run = cli.run_of(options)
    if run.gdb_port is not None or keyboard.STANDARD_INPUT in run.inputs.values():
        raise ToolError("GDB has the standard input and the stub; leave out --gdb and --input -")
    paths = [str(program.path.absolute()) for program in runner.read_programs(run)]
    if run.guest and len(paths) < 2:
        print("duet-gdb: the guest has no symbols; give --guest-elf", file=sys.stderr)

    environment = os.environ | cores.gdb_environment(run.board)
    if run.board in runner.XLS_BOARDS:
        environment["DUET_QEMU"] = runner.xls_emulator()
    # GDB may change its directory before it starts the runner again.
    server = shlex.join([
        "env", "-C", os.getcwd(), sys.executable, str(_TOOLS / "duet-run"), "--gdb", "-",
        *(each for each in run_arguments if each != _AT_RESET),
    ])
    set_up = (
        f"python import sys; sys.path.insert(0, {str(_TOOLS)!r}); "
        f"from duet_tools.debug import in_gdb; in_gdb.set_up({paths!r}, {server!r})"
    )
    command = [*gdb.provide(), "-quiet", "-ex", set_up]
    command += [] if options.at_reset else ["-ex", "duet start"]
    for number in (signal.SIGHUP, signal.SIGINT, signal.SIGTERM, signal.SIGPIPE):
        signal.signal(number, signal.SIG_DFL)
    _take_the_terminal()
    os.execve(command[0], [*command, *gdb_arguments], environment)


def main() -> int:
    # Leaving by exception stops the compilers and removes an unfinished build.
    for number in (signal.SIGHUP, signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda received, _: sys.exit(128 + received))
    arguments = sys.argv[1:]
    split = arguments.index("--") if "--" in arguments else len(arguments)
    try:
        _start(arguments[:split], arguments[split + 1:])
    except (ToolError, OSError) as error:
        print(f"duet-gdb: {error}", file=sys.stderr)
    return cli.EXIT_CANNOT_RUN
