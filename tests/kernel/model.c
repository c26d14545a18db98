/* SPDX-License-Identifier: Apache-2.0 */
#include "model.h"

struct model model;

static struct model_thread *caller(void)
{
    return &model.threads[model.running];
}

static int first_waiting_for(int what)
{
    int best = MODEL_NOBODY;
    for (int i = 0; i < MODEL_THREADS; i++) {
        const struct model_thread *thread = &model.threads[i];
        if (thread->waits_for == what &&
            (best == MODEL_NOBODY || thread->priority > model.threads[best].priority ||
             (thread->priority == model.threads[best].priority &&
              thread->turn < model.threads[best].turn))) {
            best = i;
        }
    }
    return best;
}

static void move(int thread, int what, uint32_t timeout, osStatus_t status)
{
    model.threads[thread].waits_for = what;
    model.threads[thread].turn = ++model.turns;
    model.threads[thread].deadline = timeout == osWaitForever ? osWaitForever : model.now + timeout;
    model.threads[thread].status = status;
}

static void wake(int thread, osStatus_t status)
{
    move(thread, MODEL_READY, osWaitForever, status);
}

static void wait_for(int what, uint32_t timeout)
{
    if (timeout == 0) {
        caller()->status = osErrorResource;
    } else {
        move(model.running, what, timeout, osErrorTimeout);
    }
}

static int blocker_of(int thread)
{
    const int what = model.threads[thread].waits_for;
    return what >= MODEL_MUTEX && what < MODEL_SEMAPHORE ? model.owners[what - MODEL_MUTEX]
                                                         : MODEL_NOBODY;
}

/*
 * A thread has the highest own priority among itself and all that it blocks, directly or not. When
 * that changes it goes behind its new equals, unless it is running.
 */
static void update_priorities(void)
{
    int priorities[MODEL_THREADS] = {0};
    for (int i = 0; i < MODEL_THREADS; i++) {
        for (int j = i; j != MODEL_NOBODY; j = blocker_of(j)) {
            if (priorities[j] < model.threads[i].own_priority) {
                priorities[j] = model.threads[i].own_priority;
            }
        }
    }
    for (int i = 0; i < MODEL_THREADS; i++) {
        struct model_thread *thread = &model.threads[i];
        if (thread->priority != priorities[i]) {
            thread->priority = priorities[i];
            model.turns++;
            thread->turn = i == model.running ? -model.turns : model.turns;
        }
    }
}

bool model_is_overdue(int thread)
{
    return model.threads[thread].deadline <= model.now;
}

/* The owner of the mutex that the thread waited for falls back before the thread is ready. */
static void abandon_wait(int thread)
{
    model.threads[thread].waits_for = MODEL_SUSPENDED;
    update_priorities();
    wake(thread, model.threads[thread].status);
}

/* A wait that is overdue ends once no thread that is more urgent is ready. */
static int next_to_time_out(void)
{
    int best = MODEL_NOBODY;
    int priority = model.threads[first_waiting_for(MODEL_READY)].priority;
    uint32_t deadline = osWaitForever;
    for (int i = 0; i < MODEL_THREADS; i++) {
        const struct model_thread *thread = &model.threads[i];
        if (model_is_overdue(i) && (thread->priority > priority || (thread->priority == priority &&
                                                                    thread->deadline < deadline))) {
            best = i;
            priority = thread->priority;
            deadline = thread->deadline;
        }
    }
    return best;
}

void model_schedule(void)
{
    update_priorities();
    for (int thread = next_to_time_out(); thread != MODEL_NOBODY; thread = next_to_time_out()) {
        model.running = MODEL_NOBODY;
        abandon_wait(thread);
    }
    model.running = first_waiting_for(MODEL_READY);
}

/* Nothing is handed to a waiter that is overdue. */
static int first_to_serve(int what)
{
    int waiter = first_waiting_for(what);
    for (; waiter != MODEL_NOBODY && model_is_overdue(waiter); waiter = first_waiting_for(what)) {
        wake(waiter, osErrorTimeout);
    }
    return waiter;
}

void model_start(const int priorities[MODEL_THREADS])
{
    model = (struct model){.running = MODEL_NOBODY};
    for (int i = 0; i < MODEL_MUTEXES; i++) {
        model.owners[i] = MODEL_NOBODY;
    }
    for (int i = 0; i < MODEL_THREADS; i++) {
        model.threads[i].own_priority = priorities[i];
        wake(i, osOK);
    }
    model_schedule();
}

void model_yield(void)
{
    wake(model.running, osOK);
}

void model_set_priority(int thread, int priority)
{
    caller()->status = osOK;
    model.threads[thread].own_priority = priority;
}

void model_suspend(int thread)
{
    caller()->status = osOK;
    move(thread, MODEL_SUSPENDED, osWaitForever, model.threads[thread].status);
}

void model_resume(int thread)
{
    if (model.threads[thread].waits_for == MODEL_READY) {
        caller()->status = osErrorResource;
    } else {
        caller()->status = model_is_overdue(thread) ? osErrorResource : osOK;
        abandon_wait(thread);
    }
}

void model_delay(uint32_t ticks)
{
    move(model.running, MODEL_DELAY, ticks, osOK);
}

void model_pass_time(uint32_t ticks)
{
    caller()->status = osOK;
    model.now += ticks;
}

void model_lock(int mutex, uint32_t timeout)
{
    if (model.owners[mutex] == MODEL_NOBODY) {
        model.owners[mutex] = model.running;
        caller()->status = osOK;
    } else {
        wait_for(MODEL_MUTEX + mutex, timeout);
    }
}

void model_unlock(int mutex)
{
    if (model.owners[mutex] != model.running) {
        caller()->status = osErrorResource;
        return;
    }
    caller()->status = osOK;
    model.owners[mutex] = first_to_serve(MODEL_MUTEX + mutex);
    if (model.owners[mutex] != MODEL_NOBODY) {
        wake(model.owners[mutex], osOK);
    }
}

void model_acquire(int semaphore, uint32_t timeout)
{
    if (model.tokens[semaphore] > 0) {
        model.tokens[semaphore]--;
        caller()->status = osOK;
    } else {
        wait_for(MODEL_SEMAPHORE + semaphore, timeout);
    }
}

void model_release(int semaphore)
{
    const int waiter = first_to_serve(MODEL_SEMAPHORE + semaphore);
    caller()->status = osOK;
    if (waiter != MODEL_NOBODY) {
        wake(waiter, osOK);
    } else if (model.tokens[semaphore] < MODEL_MAX_TOKENS) {
        model.tokens[semaphore]++;
    } else {
        caller()->status = osErrorResource;
    }
}
