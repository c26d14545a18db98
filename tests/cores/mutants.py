# SPDX-License-Identifier: Apache-2.0
"""What the port does for other cores. isolation/mutation/mutate.py describes the format."""

PREFIX = "cores."

MUTANTS: dict[str, list[tuple[str, ...]]] = {}
MUTANTS["src/arch/xtensa/reset.S"] = [
    ("disable an earlier program's lines", "warm_start.single.xls-virt", "wsr.intenable \\zero"),
    ("clear its pending lines", "warm_start.single.xls-virt", "wsr.intclear \\scratch"),
    ("stop its single step", "warm_start.single.xls-virt", "wsr.icountlevel \\zero"),
    ("disarm its breakpoints", "warm_start.single.xls-virt", "disarm_breakpoints \\zero"),
]
MUTANTS["src/monitor/start.c"] = [
    ("see that VECBASE is S-World's", "locked_elsewhere.secure", "found != base", "!found"),
]
MUTANTS["src/arch/xtensa/image.ld"] = [
    ("keep constants out of instruction memory", "lean.worlds.ssc",
     '#include "instruction_memory.h"'),
]
MUTANTS["src/monitor/entry/high_levels.S"] = [
    ("divert a small kernel vector", "dsp.isolation.sweep.none",
     "if_pc   beq, duet_vector_kernel, .Lunbegun\\level"),
    ("divert a small user vector", "dsp.isolation.sweep.none",
     "if_pc   beq, duet_vector_user, .Lunbegun\\level"),
    ("relay a timer that a stray silences", "lean.isolation.timer.none", "relay_guest_timer a2"),
]
MUTANTS["src/monitor/entry/switch.S"] = [
    ("relay the guest's timer", "dsp.isolation.timer.none", "relay_guest_timer a2"),
    ("enable the guest's timer again", "dsp.isolation.timer.none", "enable_guest_timer a2, a3"),
]
MUTANTS["src/monitor/entry/sleep.S"] = [
    ("wake for the guest's timer", "dsp.isolation.timer.none", "enable_guest_timer a2, a3"),
]
MUTANTS["src/services/long/secure/switch.S"] = [
    ("relay the guest's timer during a long service", "long_services.xls-dsp",
     "relay_guest_timer a1"),
]
MUTANTS["src/arch/xtensa/start.c"] = [
    ("keep the guest's timer over a service", "dsp.isolation.timer.none", " | RELAYED_LINES"),
]
