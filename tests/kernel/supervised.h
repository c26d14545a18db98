/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Tests that run in a thread of the highest safety class and of priority URGENT, and clear up by
 * destroying all that is of a lower class.
 */
#ifndef TESTS_KERNEL_SUPERVISED_H
#define TESTS_KERNEL_SUPERVISED_H

#include "suite.h"

#define TOP_CLASS 15U

#define SUPERVISED(function) \
    do {                     \
        test_begin();        \
        RUN(function);       \
        clear_up();          \
    } while (0)

/* Attributes for an object of a class. */
#define OF_CLASS(type, number) (&(type){.attr_bits = osSafetyClass(number)})

/* Makes a thread from the kernel's pools, with `bits` as its attr_bits. */
osThreadId_t start_thread(osThreadFunc_t function, void *argument, osPriority_t priority,
                          uint32_t bits);

/* Returns when every other thread waits. */
void let_all_run(void);

void clear_up(void);

void safety_tests(void);
void watchdog_tests(void);
void stop_tests(void);

#endif
