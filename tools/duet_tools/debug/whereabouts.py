# SPDX-License-Identifier: Apache-2.0
"""Says where each world is, and why firmware that does not end may be stuck."""

import contextlib
from collections.abc import Iterator, Sequence

from . import backtrace, hints, kernel
from .backtrace import PS_UM, Frame, Registers
from .program import S_WORLD, Program
from .system import Strand, System

_MOST_THREADS_SHOWN = 24
_GIVING_WAY = ("duet_call_ns", "duet_ns_wait", "duet_sleep")
_INTLEVEL = 0xF
_KERNEL_READY, _KERNEL_LOCKED = 1, 3


def describe(system: System) -> Iterator[str]:
    yield from system.describe_worlds()
    strands = [strand for strand in system.strands if _is_worth_showing(strand)]
    for strand in strands[:_MOST_THREADS_SHOWN]:
        yield f"{strand.title}: {strand.describe()}"
        yield from (f"  {line}" for line in backtrace.describe(_frames(system, strand)))
    if len(strands) > _MOST_THREADS_SHOWN:
        yield f"and {len(strands) - _MOST_THREADS_SHOWN} more threads"
    yield from (f"hint: {hint}" for hint in (*dead_ends(system), *_suspicions(system)))


def _is_worth_showing(strand: Strand) -> bool:
    with contextlib.suppress(LookupError):
        return bool(strand.state) or not strand.thread or strand.thread.is_the_applications
    return True


def _frames(system: System, strand: Strand) -> list[Frame]:
    in_service = strand.program.is_guest and system.is_serving and bool(strand.state)
    if not in_service:
        return backtrace.walk(strand.program, strand.registers, system.core.word)
    # Of the guest's registers the monitor has saved only a1 for an SSC.
    caller = Registers(system.guest_registers().a, system.special["EPC1"], PS_UM)
    return [
        *backtrace.walk(system.firmware, strand.registers, system.core.word),
        *backtrace.walk(strand.program, caller, system.core.word),
    ]


def dead_ends(system: System) -> list[str]:
    """Return what time alone will not cure."""
    found: list[str] = []
    with contextlib.suppress(LookupError):
        found += _about_the_guest(system)
    guest_runs = bool(system.guest_info and int(system.guest_info["running"]))
    for program in (system.firmware, system.guest if guest_runs else None):
        with contextlib.suppress(LookupError):
            found += _about_threads(system, program, guest_runs) if program else ()
    return found


def _about_the_guest(system: System) -> Iterator[str]:
    info = system.guest_info
    if not info or not system.guest or int(info["running"]):
        return
    if int(info["last_end.outcome"]):
        yield ("the guest has ended, but a run lasts until S-World exits. Call duet_exit() there, "
               "for example from the policy's on_end.")
    elif not system.lender and not _is_busy(system):
        yield hints.NO_POLICY


def _is_busy(system: System) -> bool:
    """Whether a thread is at work of the application's own, as a policy's thread never is."""
    current = system.current
    if not current.thread or not current.thread.is_the_applications:
        return False
    addresses = [frame.address for frame in _frames(system, current)]
    library = current.program.span("duet_library_start", "duet_library_end")
    return not all(address in library for address in addresses) and not any(
        current.program.function_at(address) in _GIVING_WAY for address in addresses
    )


def _about_threads(system: System, program: Program, guest_runs: bool) -> Iterator[str]:
    listed = kernel.listed(system.core, program)
    threads = [each for each in listed if each.is_the_applications and not each.has_ended]
    if circle := _deadlock(threads):
        chain = ", which waits for ".join(each.title for each in (*circle[1:], circle[0]))
        yield (f"a deadlock in {program.world}: {circle[0].title} waits for {chain}. Take "
               "mutexes in the same order everywhere.")
    elif not listed or _kernel_state(system, program) == _KERNEL_READY:
        return
    elif program.world == S_WORLD and (guest_runs or system.guest and not threads):
        return
    elif not threads:
        yield (f"{program.world} has no thread left, and that does not end a program. Call "
               "duet_exit(), and check that osThreadNew() did not return NULL.")
    elif not any(each.is_ready or each.has_time_out for each in threads):
        yield (f"every thread of {program.world} is blocked for good, unless a handler or a "
               "timer's callback wakes one. Check who should give each what it waits for.")


def _deadlock(threads: Sequence[kernel.Thread]) -> list[kernel.Thread]:
    for first in threads:
        chain, each = [first], first.blocker
        while each and len(chain) <= len(threads) and not chain[-1].has_time_out:
            if each.address == first.address:
                return chain
            chain.append(each)
            each = each.blocker
    return []


def _kernel_state(system: System, program: Program) -> int:
    address = program.addresses.get("duet_kernel")
    return (system.core.word(address) or 0) if address else 0


def _suspicions(system: System) -> Iterator[str]:
    """One look cannot tell what lasts from what has only just begun."""
    current = system.current
    program, ps = current.program, current.registers.ps
    state = _kernel_state(system, program)
    if not current.thread or system.is_serving:
        return
    if hints.has_left_its_stacks(program, current.registers) and ps & PS_UM:
        yield f"a stack overflow in {current.title}. Make sure that any recursion ends."
    elif program.is_on_interrupt_stack(current.registers.a[1]):
        yield "if that handler runs over and over, it does not clear its interrupt's source."
    elif state == _KERNEL_READY:
        yield f"no thread of {program.world} runs until main() calls osKernelStart()."
    elif not _is_busy(system):
        return
    elif state == _KERNEL_LOCKED:
        yield f"no other thread runs until {current.title} calls osKernelUnlock()."
    elif ps & _INTLEVEL > (program.world == S_WORLD):
        yield f"{current.title} has interrupts locked. Look for a missing duet_irq_unlock()."
    elif starved := _starved(system, current.thread):
        yield (f"if {current.title} never blocks, {starved} never runs. Have it wait, for example "
               "in osDelay(), or lower its priority.")


def _starved(system: System, running: kernel.Thread) -> str:
    if system.guest and not running.program.is_guest:
        return "the guest"
    lower = (
        each for each in kernel.listed(system.core, running.program)
        if each.is_the_applications and each.is_ready and each.priority < running.priority
    )
    return next((each.title for each in lower), "")
