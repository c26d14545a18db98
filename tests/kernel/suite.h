/* SPDX-License-Identifier: Apache-2.0 */
/*
 * What the kernel tests share. Tests run one after another in a thread of priority NORMAL. Each
 * starts just after a tick, with an empty trace and no other thread, and a tick lasts 125,000
 * instructions on every board: a short test sees no tick unless it waits for one.
 */
#ifndef TESTS_KERNEL_SUITE_H
#define TESTS_KERNEL_SUITE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include <cmsis_os2.h>
#include <duet/board.h>
#include <duet/irq.h>
#include <duet/kernel.h>
#include <duet/time.h>

#include "check.h"

#define LOW    osPriorityLow
#define BELOW  osPriorityBelowNormal
#define NORMAL osPriorityNormal
#define ABOVE  osPriorityAboveNormal
#define HIGH   osPriorityHigh
#define URGENT osPriorityRealtime

#define WORKERS           124U
#define WORKER_STACK_SIZE 2048U
#define TICK_COUNTS       ((uint32_t)DUET_TIME_HZ / 1000U)
#define TICK_INSTRUCTIONS 125000U
#define SLICE_TICKS       5U
#define COUNT_OF(array)   (sizeof(array) / sizeof((array)[0]))

/* Whether the two software lines are on different levels. Each mask is that of a level's lines. */
#ifdef DUET_IRQ_SOFTWARE_HIGH
#define PARTS(mask) ((((mask) >> DUET_IRQ_SOFTWARE) ^ ((mask) >> DUET_IRQ_SOFTWARE_HIGH)) & 1)
#define HANDLERS_NEST \
    (PARTS(XCHAL_INTLEVEL1_MASK) || PARTS(XCHAL_INTLEVEL2_MASK) || PARTS(XCHAL_INTLEVEL3_MASK))
#else
#define HANDLERS_NEST 0
#endif

#define TEST(function) \
    do {               \
        test_begin();  \
        RUN(function); \
        test_end();    \
    } while (0)

void test_begin(void);

/* Ends the threads that spawn() made. */
void test_end(void);

/* Makes a thread in the suite's own memory, so that the kernel's pools stay full. */
osThreadId_t spawn(osThreadFunc_t function, void *argument, osPriority_t priority);
osThreadId_t spawn_joinable(osThreadFunc_t function, void *argument, osPriority_t priority);

/* Thread bodies. A tag is a string whose first letter goes into the trace. */
void mark_and_end(void *tag);
void sleep_forever(void *unused);

/* The trace records the order of events. CHECK_TRACE also empties it. */
void mark(char event);
bool trace_was(const char *expected);
#define CHECK_TRACE(expected) CHECK(trace_was(expected))

/* Calls a function from a real interrupt handler. */
void in_isr(void (*function)(void));

/* The same, and then again from a thread that has locked interrupts. */
void in_both_isr_contexts(void (*function)(void));

/* Keeps the CPU for that many counts of duet_time_count(), or until that many ticks have come. */
void spin_counts(uint32_t counts);
void spin_ticks(uint32_t ticks);

/* Takes that many instructions, plus a constant few. */
void spin_instructions(uint32_t instructions);

uint32_t random_below(uint32_t *state, uint32_t limit);

/*
 * A one-shot interrupt at a chosen time, at a level that may call the kernel. alarm_start() may be
 * called from the handler. alarm_close() cancels it.
 */
void alarm_open(void (*handler)(void));
void alarm_start(uint32_t counts);
void alarm_close(void);

/* A core with one timer has no alarm, and says which tests it leaves out. */
#if defined DUET_WORLD_NORMAL || defined DUET_IRQ_SPARE_TIMER
#define HAS_ALARM true
#else
#define HAS_ALARM false
#endif
#define WITH_ALARM(tests)                                     \
    do {                                                      \
        if (HAS_ALARM) {                                      \
            tests;                                            \
        } else {                                              \
            puts("# not run, for want of an alarm: " #tests); \
        }                                                     \
    } while (0)

/* Enough for a handler that has called alarm_start() to get back to the thread. */
extern const uint32_t alarm_return_instructions;

/* Keeps this world's kernel from running for that many counts. */
void withhold_cpu(uint32_t counts);

void startup_tests_before_start(void);
void startup_tests(void);
void control_tests(void);
void thread_tests(void);
void thread_end_tests(void);
void scheduling_tests(void);
void thread_flags_tests(void);
void object_tests(void);
void wait_tests(void);
void event_flags_tests(void);
void semaphore_tests(void);
void mutex_tests(void);
void inheritance_tests(void);
void memory_pool_tests(void);
void message_queue_tests(void);
void timer_tests(void);
void time_tests(void);
void idle_tests(void);
void irq_tests(void);
void register_tests(void);
void libc_tests(void);
void latency_tests(void);
void urgency_tests(void);
void random_tests(void);
void race_tests(void);
void stress_tests(void);

#endif
