/* SPDX-License-Identifier: Apache-2.0 */
/*
 * A reference scheduler, written to be obviously right: it keeps no queues, and works out every
 * priority and every choice afresh from a table of threads.
 */
#ifndef TESTS_KERNEL_MODEL_H
#define TESTS_KERNEL_MODEL_H

#include <stdbool.h>
#include <stdint.h>

#include <cmsis_os2.h>

#define MODEL_THREADS    7
#define MODEL_MUTEXES    3
#define MODEL_SEMAPHORES 2
#define MODEL_MAX_TOKENS 2
#define MODEL_NOBODY     (-1)

/* What a thread is waiting for. Mutex i is MODEL_MUTEX + i, and semaphores likewise. */
enum {
    MODEL_READY,
    MODEL_SUSPENDED,
    MODEL_DELAY,
    MODEL_MUTEX,
    MODEL_SEMAPHORE = MODEL_MUTEX + MODEL_MUTEXES
};

struct model_thread {
    int own_priority;
    int priority;
    int waits_for;
    int turn; /* among equals that wait for the same thing, the lowest goes first */
    uint32_t deadline;
    osStatus_t status; /* of its latest call */
};

struct model {
    struct model_thread threads[MODEL_THREADS];
    int owners[MODEL_MUTEXES];
    uint32_t tokens[MODEL_SEMAPHORES];
    int running;
    int turns;
    uint32_t now;
};

extern struct model model;

/* All threads are ready, in the order of their numbers. */
void model_start(const int priorities[MODEL_THREADS]);

/* Each of these is a call by the running thread. model_schedule() completes it. */
void model_yield(void);
void model_set_priority(int thread, int priority);
void model_suspend(int thread);
void model_resume(int thread);
void model_delay(uint32_t ticks);
void model_pass_time(uint32_t ticks);
void model_lock(int mutex, uint32_t timeout);
void model_unlock(int mutex);
void model_acquire(int semaphore, uint32_t timeout);
void model_release(int semaphore);

void model_schedule(void);
bool model_is_overdue(int thread);

#endif
