/* SPDX-License-Identifier: Apache-2.0 */
/* The port's state, and making a thread of the code that runs from reset. */
#include "port.h"

extern uint32_t duet_main_stack_limit[];

struct duet_cpu duet_cpu __attribute__((section(".bss.duet_cpu")));

static struct duet_context main_context;

/* Writes INTENABLE from duet_cpu.enabled, but leaves the lines in `kept` as they are. */
static void enable_lines(uint32_t kept)
{
    uint32_t ps;

    /* Even N-World masks mid interrupts here, or it could undo a change that S-World makes. */
    __asm__ volatile("rsil %0, %1" : "=r"(ps) : "i"(TOP_LEVEL) : "memory");
    SR_WRITE(SR_INTENABLE, (SR_READ(SR_INTENABLE) & kept) | duet_cpu.enabled);
    duet_port_unlock(ps);
}

void duet_port_apply_enabled(void)
{
    enable_lines(FOREIGN_LINES | RELAYED_LINES);
}

/* The line has dropped again, or is one that this world does not use, such as the guest's timer. */
static void on_no_line(void *argument)
{
    (void)argument;
    if (RELAYED_LINES) {
        enable_lines(FOREIGN_LINES);
    } else {
        duet_port_apply_enabled();
    }
}

void duet_port_start(void)
{
    duet_main_stack_limit[0] = (uintptr_t)duet_main_stack_limit;
    main_context.object.name = "main";
    main_context.limit = duet_main_stack_limit;
    duet_cpu.current = duet_cpu.next = &main_context;
    duet_cpu.vectors[32].handler = on_no_line;
    duet_port_apply_enabled();
    duet_world_start();
    duet_port_unlock(PS_THREAD);
}
