/* SPDX-License-Identifier: Apache-2.0 */
/* Runs a suite in a thread, in any world, and gives it an interrupt that lands anywhere. */
#ifndef TOOLCHAIN_RIG_H
#define TOOLCHAIN_RIG_H

#include <stdint.h>

#include <cmsis_os2.h>

#ifdef __cplusplus
extern "C" {
#endif

#include "check.h"

/* Each program has one. It runs at osPriorityNormal. */
void suite(void);

/*
 * Calls `handler` from an interrupt every few hundred instructions, at uneven steps, until stopped.
 */
void rig_interrupt_start(void (*handler)(void));
void rig_interrupt_stop(void);
extern volatile uint32_t rig_interrupts;

/* Calls `step` from a thread that is woken in the same way, and so preempts the suite. */
void rig_preempt_start(void (*step)(void));
void rig_preempt_stop(void);

/* Starts a thread that can be joined, `above` priorities above the suite. */
osThreadId_t rig_thread(osThreadFunc_t function, void *argument, int above);

#ifdef __cplusplus
}
#endif

#endif
