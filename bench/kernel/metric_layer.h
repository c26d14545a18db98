/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Thread-Metric reaches a kernel through a layer of its own, which finds objects by number and
 * turns each status into success or failure. This is such a layer, in a file of its own so that it
 * costs what it does there.
 */
#ifndef BENCH_METRIC_LAYER_H
#define BENCH_METRIC_LAYER_H

#include <stdint.h>

#include "rounds.h"

enum {
    LAYER_OK,
    LAYER_FAILED,
};

extern osThreadId_t layer_threads[ROUND_COUNTERS];

/** Makes queue, semaphore and pool number 0. */
void layer_start(void);

void layer_yield(void);
int layer_suspend(int thread);
int layer_resume(int thread);

/** The standard does not let a handler resume a thread, so these two use a thread flag. */
int layer_await(void);
int layer_signal(int thread);

int layer_send(int queue, const uint32_t *message);
int layer_receive(int queue, uint32_t *message);
int layer_take(int semaphore);
int layer_give(int semaphore);
int layer_allocate(int pool, void **block);
int layer_free(int pool, void *block);

/** Raises the software interrupt. */
void layer_interrupt(void);

#endif
