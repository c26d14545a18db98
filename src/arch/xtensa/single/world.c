/* SPDX-License-Identifier: Apache-2.0 */
/* The single-OS build's side of the port. */
#include <duet/system.h>

#include "arch/xtensa/port.h"

extern char duet_vectors[];

void duet_world_start(void)
{
#if XCHAL_HAVE_VECBASE
    SR_WRITE(SR_VECBASE, (uintptr_t)duet_vectors);
    if ((SR_READ(SR_VECBASE) & ~(uint32_t)VECBASE_LOCK) != (uintptr_t)duet_vectors) {
        duet_panic("VECBASE is locked at 0x%x, and the vectors are at 0x%x", SR_READ(SR_VECBASE),
                   (uint32_t)(uintptr_t)duet_vectors);
    }
#endif
}

void duet_world_stack_alert(struct duet_context *context)
{
    duet_port_stack_overflow(context);
}

__attribute__((noreturn)) void duet_unexpected_level(uint32_t level, uint32_t pc)
{
    duet_panic("fault: unexpected interrupt, level=%u pc=0x%x", level, pc);
}

__attribute__((noreturn)) void duet_memory_error(void)
{
    duet_panic("fault: parity or ECC error in a cache or local memory");
}

void duet_sleep(void)
{
    __asm__ volatile("waiti %0" : : "i"(THREAD_INTLEVEL) : "memory");
}
