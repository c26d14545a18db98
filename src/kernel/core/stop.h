/* SPDX-License-Identifier: Apache-2.0 */
/* Suspending and resuming a thread, alone or with its class. For threads, with breaks. */
#ifndef DUET_KERNEL_STOP_H
#define DUET_KERNEL_STOP_H

#include "thread.h"

/* duet_object_check_in_thread(), and osErrorResource if it has ended or is the kernel's own. */
osStatus_t duet_stop_check(const thread_t *thread, uint32_t ps);

/*
 * Checks, and helps until the thread is in no section and no section uses it. osErrorResource if it
 * holds the lock. One that is `doomed` gives back what its section has taken.
 */
osStatus_t duet_stop_prepare(thread_t *thread, bool doomed, uint32_t ps);

/* After these two the caller may no longer be the top. */
osStatus_t duet_stop_suspend(thread_t *thread, uint32_t ps);
osStatus_t duet_stop_resume(thread_t *thread, uint32_t ps);

#endif
