/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Interrupt response. Every case is timed alike: a thread masks, has a timer fire, and unmasks, so
 * the moment of acceptance is known.
 */
#ifndef BENCH_RESPONSE_H
#define BENCH_RESPONSE_H

#include <stdbool.h>
#include <stdint.h>

/* Longer than the way back from a service, and well within what the guard lets a guest mask. */
#define RESPONSE_DELAY 200

/** The response to CCOMPARE0, a low interrupt. In N-World this ends the kernel's tick. */
void response_low(const char *name);

/** Single-OS and S-World. Prepares the timer of level 2 or 3, and returns its line. */
uint32_t response_attach(uint32_t level);

/** Has that timer fire after RESPONSE_DELAY. */
void response_arm(uint32_t level);

/** Single-OS and S-World. The response of that timer's handler. */
void response_mid(const char *name, uint32_t level);

/** Has the timer of level 3 wake a thread, by a flag or else a semaphore. Returns its line. */
uint32_t response_attach_thread(bool by_flag);

/** The response of that thread. */
void response_thread(const char *name, bool by_flag);

#endif
