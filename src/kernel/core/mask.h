/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The rule that the whole kernel follows: a call is a series of steps, each of constant length and
 * made with interrupts masked. Between two steps lies a break, in which handlers and more urgent
 * threads run and may use the kernel themselves, so every structure is whole at every break.
 *
 * Unless a header says otherwise, its functions are called masked and return masked, and are part
 * of one step. "With breaks" marks those of several steps. `ps` is the caller's PS from before it
 * masked; code that only threads reach has none to carry.
 */
#ifndef DUET_KERNEL_MASK_H
#define DUET_KERNEL_MASK_H

#include "port.h"

#define ALWAYS_INLINE     static inline __attribute__((always_inline))
#define NOINLINE          __attribute__((noinline))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)

/* False in a handler, and in a thread that has masked. */
ALWAYS_INLINE bool in_thread(void)
{
    return duet_port_is_thread(duet_port_ps());
}

/* For threads. These two do not nest. */
ALWAYS_INLINE void mask(void)
{
    duet_port_lock();
}

ALWAYS_INLINE void unmask(void)
{
    duet_port_unlock_thread();
}

/* A break after a step that cannot have changed which thread is to run. Else see duet_pause(). */
ALWAYS_INLINE void breathe(uint32_t ps)
{
    duet_port_unlock(ps);
    duet_port_lock();
}

#endif
