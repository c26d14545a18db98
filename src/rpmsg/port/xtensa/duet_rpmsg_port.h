/* SPDX-License-Identifier: Apache-2.0 */
/* RPMsg on Xtensa. The lock masks what the kernel of this world masks. */
#ifndef DUET_RPMSG_PORT_H
#define DUET_RPMSG_PORT_H

#include <stdint.h>

#include <core-isa.h>

#include <duet/trace.h>

#include "duet_rpmsg_cache.h"

#define DUET_RPMSG_PORT_TRACE(event, length, to) duet_trace_record(DUET_TRACE_##event, length, to)

static inline uintptr_t duet_rpmsg_port_lock(void)
{
    uintptr_t state;
    __asm__ volatile("rsil %0, %1" : "=r"(state) : "i"(DUET_KERNEL_INTLEVEL) : "memory");
    return state;
}

static inline void duet_rpmsg_port_unlock(uintptr_t state)
{
    __asm__ volatile("wsr.ps %0\n\trsync" : : "r"(state) : "memory");
}

static inline void duet_rpmsg_port_barrier(void)
{
    __asm__ volatile("memw" : : : "memory");
}

/* GCC widens every volatile half-word a second time. */
#define DUET_RPMSG_PORT_HAS_HALF_WORDS

static inline uint32_t duet_rpmsg_port_load16(const volatile uint16_t *from)
{
    uint32_t value;
    __asm__ volatile("l16ui %0, %1" : "=r"(value) : "m"(*from));
    return value;
}

static inline void duet_rpmsg_port_store16(volatile uint16_t *to, uint32_t value)
{
    __asm__ volatile("s16i %1, %0" : "=m"(*to) : "r"(value));
}

#endif
