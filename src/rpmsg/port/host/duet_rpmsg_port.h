/* SPDX-License-Identifier: Apache-2.0 */
/* RPMsg between the threads or processes of a workstation. Not for use in signal handlers. */
#ifndef DUET_RPMSG_PORT_H
#define DUET_RPMSG_PORT_H

#include <stdatomic.h>
#include <stdint.h>

/* Weak, so that every file of the library shares one. */
__attribute__((weak)) atomic_flag duet_rpmsg_port_locked = ATOMIC_FLAG_INIT;

static inline uintptr_t duet_rpmsg_port_lock(void)
{
    while (atomic_flag_test_and_set_explicit(&duet_rpmsg_port_locked, memory_order_acquire)) {
    }
    return 0;
}

static inline void duet_rpmsg_port_unlock(uintptr_t state)
{
    (void)state;
    atomic_flag_clear_explicit(&duet_rpmsg_port_locked, memory_order_release);
}

static inline void duet_rpmsg_port_barrier(void)
{
    atomic_thread_fence(memory_order_seq_cst);
}

#endif
