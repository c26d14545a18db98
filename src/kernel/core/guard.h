/* SPDX-License-Identifier: Apache-2.0 */
/*
 * A section that one thread at a time can be in: the lock of the C library, and of the kernel's own
 * pools. More urgent threads preempt the holder. One that wants the guard helps the holder out.
 *
 * Both functions are called unmasked, and do nothing in a handler. They nest, and work before
 * osKernelInitialize(), in the idle hook and under osKernelLock(). The holder cannot wait, and must
 * not take a second guard whose holder might want this one. Creating, deleting or stopping anything
 * counts as that.
 */
#ifndef DUET_KERNEL_GUARD_H
#define DUET_KERNEL_GUARD_H

#include <stdint.h>

/* All zero at first. */
struct duet_guard {
    union duet_thread *holder;
    uint32_t depth;
};

void duet_guard_enter(struct duet_guard *guard);
void duet_guard_leave(struct duet_guard *guard);

/* Masked. Leaves it as duet_section_leave() leaves a section. */
void duet_guard_release(struct duet_guard *guard);

#endif
