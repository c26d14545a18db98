/* SPDX-License-Identifier: Apache-2.0 */
/* A port for a program with one context. It counts the locks that are held. */
#ifndef PRODUCT_RPMSG_PORT_H
#define PRODUCT_RPMSG_PORT_H

#include <stdint.h>

extern unsigned port_locks, port_unlocks;

static inline uintptr_t duet_rpmsg_port_lock(void)
{
    return port_locks++;
}

static inline void duet_rpmsg_port_unlock(uintptr_t state)
{
    (void)state;
    port_unlocks++;
}

static inline void duet_rpmsg_port_barrier(void)
{
    __asm__ volatile("" ::: "memory");
}

#endif
