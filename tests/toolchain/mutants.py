# SPDX-License-Identifier: Apache-2.0
"""What keeps ordinary C right between threads, for `make mutation`."""

PREFIX = "toolchain."
MUTANTS = {
    "include/duet/compiler.h": [
        ("atomic_flag is atomic", "atomics.single",
         "#define __atomic_test_and_set(", "#define duet_unused("),
    ],
    "src/runtime/atomics.c": [
        ("atomic operations mask", "atomics.single", '"memw; rsil %0, %1"', '"rsr.ps %0"'),
    ],
    "src/runtime/libc/errno.c": [
        ("errno is the thread's own", "threads.single", "duet_port_ps() & PS_UM ?", "0 ?"),
        ("handlers have their own errno", "threads.single", "duet_port_ps() & PS_UM ?", "1 ?"),
    ],
    "src/runtime/locals.c": [
        ("handlers have their own variables", "threads.single", "duet_port_ps() & PS_UM ?", "1 ?"),
        ("thread-local variables start at zero", "threads.single", "memset(block, 0, block_size);"),
    ],
    "src/runtime/libc/locks.c": [
        ("the heap is locked", "threads.single", "lock != &no_lock", "lock == &duet_console_lock"),
    ],
    "src/runtime/libc/output.c": [
        ("the console is locked", "threads.single", ", .lock = &duet_console_lock"),
    ],
    "src/runtime/cxx/statics.c": [
        ("a static is constructed once", "cxx.single", "once->builder = duet_cpu.current;"),
    ],
    "src/guest/windowed/switch.S": [
        ("a switch spills the frames", "frames.windowed", "    spill_frames\n"),
    ],
    "src/guest/windowed/vectors.S": [
        ("an interrupt spills the frames", "frames.windowed",
         "a2\n    spill_frames\n", "a2\n"),
    ],
}
