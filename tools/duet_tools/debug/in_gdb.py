# SPDX-License-Identifier: Apache-2.0
"""The part that runs in GDB's own Python: the `duet` commands, and the frames that need help."""

import importlib
import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from . import backtrace
from .program import Program
from .system import SYSCALL

# The module exists only inside GDB.
gdb: Any = importlib.import_module("gdb")

_SETTINGS = (
    "confirm off", "pagination off", "print thread-events off", "remotetimeout 120",
    "breakpoint pending off", "backtrace limit 1000",
)
_PRESERVED = (0, 1, 12, 13, 14, 15)
_REGISTERS = ("pc", "ps", "epc1", *(f"a{n}" for n in _PRESERVED))


class _FrameId(NamedTuple):
    sp: Any
    pc: Any


class _Unwinder:
    """Takes the frames that the compiler's information gets wrong or leaves out.

    Those are a service's, whose caller is the guest; the outermost of a thread or a handler; that
    of a return instruction; and that of assembly or of an address which is not code.
    """

    name = "duet"
    enabled = True

    def __init__(self, programs: Sequence[Program]) -> None:
        self._programs = programs

    def __call__(self, frame: Any) -> Any:
        try:
            is_windowed = int(frame.read_register("ps")) & backtrace.PS_WOE
            names = ("pc", "a1") if is_windowed else _REGISTERS
            known = {name: int(frame.read_register(name)) % 2**32 for name in names}
        except gdb.error:
            return None
        a = [known.get(f"a{n}", 0) for n in range(16)]
        is_innermost = frame.level() == 0
        address = known["pc"] if is_innermost else known["pc"] - 1
        program = self._program_at(address) or self._program_at(a[0]) or self._programs[0]
        if is_windowed and not backtrace.is_outermost(program, address):
            is_lost = is_innermost and not self._program_at(address)
            return self._unentered(frame, address) if is_lost else None
        rule = backtrace.rule_at(program, address, a[0] if is_innermost else None)
        caller = [word or 0 for word in backtrace.unwind(rule, a, _word)] if rule else None

        given = {}
        if caller and not is_windowed:
            given = known | {f"a{n}": caller[n] for n in _PRESERVED} | {"pc": caller[0]}
        if backtrace.is_outermost(program, address) or caller and program.ends_thread(caller[0]):
            given = {}
        elif caller and program.function_at(caller[0]).startswith(backtrace.SSC_PATH):
            guest = self._guest_in_call(known["epc1"])
            given = given | guest if guest else {}
        elif rule == program.call_frames.rule_at(address):
            return None

        identity = (caller or a)[1], program.addresses.get(program.function_at(address), address)
        info = frame.create_unwind_info(_FrameId(*map(_value, identity)))
        for name, number in given.items():
            info.add_saved_register(name, _value(number))
        return info

    def _unentered(self, frame: Any, pc: int) -> Any:
        """After a windowed call to what is not code, the caller has all the same registers."""
        a = [int(frame.read_register(f"a{n}")) % 2**32 for n in range(16)]
        registers = backtrace.Registers(a, pc, int(frame.read_register("ps")))
        if not (caller := backtrace.unentered_from(self._programs[-1], registers)):
            return None
        info = frame.create_unwind_info(_FrameId(_value(a[1]), _value(pc)))
        for register in frame.architecture().registers():
            name = register.name
            info.add_saved_register(
                name, _value(caller) if name == "pc" else frame.read_register(name)
            )
        return info

    def _program_at(self, address: int) -> Program | None:
        return next((each for each in self._programs if each.executable.has_code_at(address)), None)

    def _guest_in_call(self, at: int) -> dict[str, int] | None:
        """None if a fault has overwritten EPC1, or the guest's frames are in register windows."""
        saved = gdb.parse_and_eval("duet_monitor.guest")
        if self._programs[-1].constant(at, 3) != SYSCALL or int(saved["ps"]) & backtrace.PS_WOE:
            return None
        return {"pc": at + len(SYSCALL), "a1": int(saved["a"][1])}


def _value(number: int) -> Any:
    return gdb.Value(number.to_bytes(4, "little"), gdb.lookup_type("unsigned int"))


def _word(address: int) -> int | None:
    try:
        return int.from_bytes(gdb.selected_inferior().read_memory(address, 4), "little")
    except gdb.MemoryError:
        return None


def _define(name: str, summary: str, *commands: str) -> None:
    def invoke(self: Any, _arguments: str, _from_terminal: bool) -> None:
        self.dont_repeat()
        try:
            for command in commands:
                gdb.execute(command)
        except gdb.error as error:
            raise gdb.GdbError(str(error)) from error

    kind = type("Command", (gdb.Command,), {"__doc__": summary, "invoke": invoke})
    kind(name, gdb.COMMAND_USER, gdb.COMPLETE_NONE, name == "duet")


def set_up(paths: Sequence[str], server: str) -> None:
    """Load the firmware's symbols and any guest's, and connect by running the command `server`."""
    for setting in _SETTINGS:
        gdb.execute(f"set {setting}")
    programs = [Program(Path(path), is_guest=index > 0) for index, path in enumerate(paths)]
    for command, path in zip(("file", "add-symbol-file"), paths):
        gdb.execute(f"{command} {json.dumps(path, ensure_ascii=False)}", to_string=True)
    gdb.current_progspace().frame_unwinders.append(_Unwinder(programs))

    connect = f"target remote | exec {server}"
    _define("duet", "Duet's worlds and threads.", "help duet")
    _define("duet world", "Say which world has the core.", "monitor world")
    _define("duet threads", "List both worlds' threads: state, wait, priority and stack use.",
            "monitor world", "monitor threads")
    _define("duet backtraces", "Show every thread's backtrace.", "thread apply all -ascending bt")
    _define("duet where", "Say where each world is, and why it may be stuck.", "monitor where")
    _define("duet start", "Run on to the next main().", "tbreak main", "continue")
    _define("duet restart", "Reset the board, keep the breakpoints, and run to main().",
            connect, "duet start")
    gdb.execute(connect, to_string=True)
