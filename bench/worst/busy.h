/* SPDX-License-Identifier: Apache-2.0 */
#ifndef BENCH_BUSY_H
#define BENCH_BUSY_H

#include <stdbool.h>

#include <duet/ssc.h>

/* Takes a turn at S-World's kernel objects, and is told the guest's busy_has_progressed(). */
DUET_SSC(secure_work, DUET_SSC_USER + 0, uint32_t);

/**
 * Either world, after osKernelInitialize(). Starts LOAD threads and LOAD timers, which contend for
 * one kernel object of every kind. Each thread calls `also` once in a round.
 */
void busy_start(void (*also)(void));

/** Uses those objects without waiting, as a handler may. */
void busy_signal(void);

/** Whether every thread and timer has had many turns. */
bool busy_has_progressed(void);

#endif
