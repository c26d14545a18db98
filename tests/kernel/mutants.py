# SPDX-License-Identifier: Apache-2.0
"""The kernel's protections, each with a test that must fail without it."""

PREFIX = "kernel."

MUTANTS = {
    "src/kernel/core/object.h": [
        ("refuse a lower safety class", "supervised", "? osErrorSafetyClass", "? osOK"),
    ],
    "src/kernel/core/object.c": [
        ("let an object's users finish before it is freed", "supervised",
         "if (duet_section_help_user(object))", "if (false)"),
        ("undo the creation of a thread that is terminated", "supervised",
         " || current_thread()->doomed", ""),
        ("refuse a misaligned control block", "sample_controller",
         " || (uintptr_t)block % CALLER_ALIGNMENT", ""),
    ],
    "src/kernel/core/stop.c": [
        ("let a thread leave its section before it is stopped", "supervised",
         "if (thread->sections && thread != current_thread())", "if (false)"),
    ],
    "src/kernel/objects/event_flags.c": [
        ("wake waiters at their priority", "sample_controller",
         "duet_section_set_ceiling((uint32_t)priority);"),
    ],
    "src/kernel/core/scheduler.c": [
        ("count the ticks of a preemption", "sample_controller",
         "top->slice += top->epoch != ready.epoch;"),
    ],
    "src/kernel/objects/watchdog.c": [
        ("keep the old deadline during a feed", "supervised",
         "list_insert_before(&self->watchdog.entry.link, &old.entry.link);",
         "old.entry.link.next = NULL;"),
    ],
}
