/* SPDX-License-Identifier: Apache-2.0 */
#include "runner.h"

#include <string.h>

#include <duet/config.h>

#include "arch/xtensa/coprocessor.h"
#include "kernel/core/scheduler.h"
#include "monitor/entry/entry.h"
#include "monitor/lender.h"
#include "switch.h"

/* A TEE has no kernel to ask. */
#pragma weak duet_thread_holds_lock

_Static_assert(DUET_LONG_SERVICE_STACK_SIZE % 16 == 0 && DUET_LONG_SERVICE_STACK_SIZE >= 512,
               "DUET_LONG_SERVICE_STACK_SIZE must be a multiple of 16, and at least 512");

/* In counts. The sampler plans the rest. */
#define FIRST_SAMPLE 200

#define PARKED_FRAMES (SWITCH_FRAME + KEEPS_MODES * (sizeof(struct duet_registers) + 15))

#define STACK_WORDS (DUET_LONG_SERVICE_STACK_SIZE / 4)

_Alignas(16) uint32_t duet_long_stack[STACK_WORDS];

static struct {
    const struct duet_long_call_ *call; /* that has begun and not ended, or NULL */
    int32_t result;
    uint32_t holds;
    uint32_t *service_sp, *lender_sp;
    struct duet_coprocessor_state
        coprocessors; /* the lender's own serves others while it is parked */
} runner;

bool duet_long_service_is_caller(void)
{
    uintptr_t sp;

    __asm__("mov %0, a1" : "=r"(sp));
    return sp - (uintptr_t)duet_long_stack < sizeof duet_long_stack;
}

bool duet_runner_guest_has_interrupt(void)
{
    return SR_READ(SR_INTERRUPT) & SR_READ(SR_INTENABLE) & LOW_LINES;
}

/* In the service. Returns when it is run again. */
static void return_to_lender(void)
{
    duet_lender_check_stack(PARKED_FRAMES);
    duet_port_lock();
    duet_long_park(&runner.service_sp, runner.lender_sp);
    duet_port_unlock_thread();
}

/*
 * The bottom of the service's stack. It is entered masked, and never run again once it has ended.
 */
static void begin(void)
{
    int32_t (*service)(DUET_LONG_PARAMETERS_) =
        (int32_t(*)(DUET_LONG_PARAMETERS_))runner.call->service;
    const uint32_t *a = runner.call->arguments;

    duet_port_unlock_thread();
    runner.result = service(a[0], a[1], a[2], a[3], a[4], a[5]);
    runner.call = NULL;
    return_to_lender();
}

bool duet_runner_run(const struct duet_long_call_ *call, bool may_park, int32_t *result)
{
    if (!runner.call) {
        runner.call = call;
        runner.holds = 0;
        runner.service_sp = duet_long_stack + STACK_WORDS - SWITCH_FRAME / 4;
        *runner.service_sp = (uintptr_t)begin;
        *duet_long_stack = (uintptr_t)duet_long_stack; /* the canary */
    }

    /* A thread switch must find the stack pointer, its limit and the sampler in agreement. */
    duet_port_lock();

    uint32_t *limit = duet_lender_swap_stack_limit(duet_long_stack);

    if (may_park) {
        duet_monitor.service_sampler = duet_long_sampler;
        duet_guard_start(FIRST_SAMPLE);
    }
    duet_port_borrow_coprocessor_state(&runner.coprocessors);
    duet_long_switch(&runner.lender_sp, runner.service_sp);
    duet_port_borrow_coprocessor_state(NULL);
    duet_monitor.service_sampler = NULL;
    duet_lender_swap_stack_limit(limit);
    duet_port_unlock_thread();

    *result = runner.result;
    return !runner.call;
}

void duet_runner_clear(void)
{
    int32_t result;

    if (runner.call) {
        duet_runner_run(runner.call, false, &result);
    }
    memset(duet_long_stack, 0, sizeof duet_long_stack);
    duet_port_wipe_coprocessor_state(&runner.coprocessors);
    runner.result = 0;
}

/*
 * The guest decides when a parked service goes on, so one that a secure thread could come to wait
 * for must not be parked.
 */
static bool is_awaitable(void)
{
    return runner.holds || !duet_port_is_thread(duet_port_ps()) ||
           (duet_thread_holds_lock && duet_thread_holds_lock());
}

void duet_long_service_yield(void)
{
    if (duet_runner_guest_has_interrupt() && duet_long_service_is_caller() &&
        duet_monitor.service_sampler && !is_awaitable()) {
        return_to_lender();
    }
}

void duet_long_service_hold(void)
{
    if (duet_long_service_is_caller()) {
        runner.holds++;
    }
}

void duet_long_service_release(void)
{
    if (duet_long_service_is_caller() && runner.holds) {
        runner.holds--;
        duet_long_service_yield();
    }
}
