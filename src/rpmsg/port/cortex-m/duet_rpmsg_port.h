/* SPDX-License-Identifier: Apache-2.0 */
/* RPMsg on Cortex-M. The lock is this world's PRIMASK. */
#ifndef DUET_RPMSG_PORT_H
#define DUET_RPMSG_PORT_H

#include <stdint.h>

static inline uintptr_t duet_rpmsg_port_lock(void)
{
    uintptr_t state;
    __asm__ volatile("mrs %0, primask\n\tcpsid i" : "=r"(state) : : "memory");
    return state;
}

static inline void duet_rpmsg_port_unlock(uintptr_t state)
{
    __asm__ volatile("msr primask, %0" : : "r"(state) : "memory");
}

static inline void duet_rpmsg_port_barrier(void)
{
    __asm__ volatile("dmb sy" : : : "memory");
}

#endif
