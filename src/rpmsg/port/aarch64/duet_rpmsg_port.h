/* SPDX-License-Identifier: Apache-2.0 */
/* RPMsg on one AArch64 core at EL1 or above. The lock masks IRQ and FIQ. */
#ifndef DUET_RPMSG_PORT_H
#define DUET_RPMSG_PORT_H

#include <stdint.h>

static inline uintptr_t duet_rpmsg_port_lock(void)
{
    uintptr_t state;
    __asm__ volatile("mrs %0, daif\n\tmsr daifset, #3" : "=r"(state) : : "memory");
    return state;
}

static inline void duet_rpmsg_port_unlock(uintptr_t state)
{
    __asm__ volatile("msr daif, %0" : : "r"(state) : "memory");
}

static inline void duet_rpmsg_port_barrier(void)
{
    __asm__ volatile("dmb sy" : : : "memory");
}

#endif
