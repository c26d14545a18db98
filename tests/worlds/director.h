/* SPDX-License-Identifier: Apache-2.0 */
/* The secure side's means of directing the puppet. */
#ifndef TESTS_WORLDS_DIRECTOR_H
#define TESTS_WORLDS_DIRECTOR_H

#include <cmsis_os2.h>
#include <duet/irq.h>
#include <duet/monitor.h>

#include "check.h"
#include "stage.h"

#define US(us) ((uint32_t)DUET_TIME_FROM_US(us))

/* Starts the kernel, runs `tests` in a thread, and exits with the verdict. */
int direct(void (*tests)(void), osPriority_t priority);

/* Restarts the puppet, runs it until it sleeps, and clears the stage. */
void fresh_guest(void);

/* Gives an order, and returns the result of duet_call_ns(). */
int perform(enum order order, uint32_t argument);

/* Calls `handler` once, from the level-3 timer, `counts` from now. */
void after(uint32_t counts, void (*handler)(void));

/* How long that handler had to wait. */
extern volatile uint32_t lateness;

/* Calls `handler` from the level-2 software line whenever that is triggered. */
void on_level2(void (*handler)(void));

osThreadId_t spawn(osThreadFunc_t function, void *argument, osPriority_t priority);

/* Spins until that much time has passed. */
void spin_for(uint32_t counts);

/* Uses the core for about that many instructions, however often it is preempted. */
void compute(uint32_t instructions);

/* What the service `work` does with its argument. fresh_guest() makes it compute(). */
extern void (*volatile work_function)(uint32_t argument);

#endif
