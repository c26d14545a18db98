/* SPDX-License-Identifier: Apache-2.0 */
/* The C runtime's start-up: data, constructors and main(). */
#include <stdlib.h>
#include <string.h>

#include "arch/xtensa/cache.h"
#include "arch/xtensa/locals.h"
#include "arch/xtensa/port.h"

extern uint32_t duet_data_load[], duet_data_start[], duet_data_end[];
extern char duet_cpu_start[], duet_main_stack_limit[], duet_main_stack_top[], duet_bss_end[];
extern void (*const __init_array_start[])(void), (*const __init_array_end[])(void);

int main(void);

static size_t distance(const void *start, const void *end)
{
    return (uintptr_t)end - (uintptr_t)start;
}

/* By words, which are all that instruction memory may give. Volatile, lest it become memcpy(). */
static void copy_data(void)
{
    const volatile uint32_t *from = duet_data_load;

    for (uint32_t *to = duet_data_start; to != from && to != duet_data_end; to++) {
        *to = *from++;
    }
}

__attribute__((noreturn)) void duet_libc_start(void)
{
    copy_data();
    /* The stack in use lies between these two. */
    memset(duet_cpu_start, 0, distance(duet_cpu_start, duet_main_stack_limit));
    memset(duet_main_stack_top, 0, distance(duet_main_stack_top, duet_bss_end));
    duet_port_start();
    duet_port_cache_start();
    if (duet_locals_start) {
        duet_locals_start();
    }
    for (size_t i = 0; i < distance(__init_array_start, __init_array_end) / sizeof(void *); i++) {
        __init_array_start[i]();
    }
    exit(main());
}
