/* SPDX-License-Identifier: Apache-2.0 */
/* From reset to main(). */
#include <stdlib.h>
#include <string.h>

#include "port.h"

extern char duet_data_load[], duet_data_start[], duet_data_end[];
extern char duet_bss_start[], duet_bss_end[];
extern uint32_t duet_main_stack_limit[];
extern void (*const __init_array_start[])(void), (*const __init_array_end[])(void);

int main(void);

struct duet_cpu duet_cpu __attribute__((section(".bss.duet_cpu")));

static struct duet_context main_context;

static size_t distance(const void *start, const void *end)
{
    return (uintptr_t)end - (uintptr_t)start;
}

static void on_no_line(void *argument)
{
    (void)argument;
    /* The line has dropped again, or the guest enabled one that this world does not use. */
    duet_port_apply_enabled();
}

void duet_port_apply_enabled(void)
{
    uint32_t ps;

    /* Even N-World masks mid interrupts here, or it could undo a change that S-World makes. */
    __asm__ volatile("rsil %0, %1" : "=r"(ps) : "i"(XCHAL_EXCM_LEVEL) : "memory");
    SR_WRITE(SR_INTENABLE, (SR_READ(SR_INTENABLE) & FOREIGN_LINES) | duet_cpu.enabled);
    duet_port_unlock(ps);
}

__attribute__((noreturn)) void duet_port_start(void)
{
    memmove(duet_data_start, duet_data_load, distance(duet_data_start, duet_data_end));
    memset(duet_bss_start, 0, distance(duet_bss_start, duet_bss_end));

    duet_main_stack_limit[0] = (uintptr_t)duet_main_stack_limit;
    main_context.object.name = "main";
    main_context.limit = duet_main_stack_limit;
    duet_cpu.current = duet_cpu.next = &main_context;
    duet_cpu.vectors[32].handler = on_no_line;
    duet_port_apply_enabled();
    duet_world_start();
    duet_port_unlock(PS_THREAD);

    for (size_t i = 0; i < distance(__init_array_start, __init_array_end) / sizeof(void *); i++) {
        __init_array_start[i]();
    }
    exit(main());
}
