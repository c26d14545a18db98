/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Ready-made policies that share the core between the worlds. All of this is for S-World.
 *
 * A policy runs the guest in a thread of its own, the lender, which rests at osPriorityIdle. The
 * cyclic and budget policies raise it to `priority` for the guest's turns; they also take the
 * alarm, and add a controller thread at `priority` + 1. Leave these three priorities to the policy.
 *
 * One policy runs at a time. Start it from a thread, or from main() after osKernelInitialize(). The
 * settings are copied. A start returns DUET_OK or, having changed nothing:
 *
 * DUET_ERROR_PARAMETER  The settings are impossible.
 * DUET_ERROR_CONTEXT    From an ISR, with interrupts locked, or before osKernelInitialize().
 * DUET_ERROR_BUSY       A policy is running.
 * DUET_ERROR_NO_MEMORY  The kernel's pool has no room for the lender's stack.
 */
#ifndef DUET_SCHEDULE_H
#define DUET_SCHEDULE_H

#include <cmsis_os2.h>
#include <duet/monitor.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The least period, time slot, budget and polling interval. The most is 2^30 counts. */
#define DUET_SCHEDULE_SHORTEST_US 50

#define DUET_CYCLIC_WINDOWS 16

/**
 * Told that the guest has exited, crashed, been ended by the guard or been refused; see
 * guest->last_end. It runs in the lender, and may use the kernel and duet_guest_start().
 */
typedef void (*duet_guest_end_t)(const duet_guest_info_t *guest);

/** The lender. A zero member selects its default, and a NULL pointer all of them. */
typedef struct {
    duet_guest_end_t on_end;
    void *stack;         /* aligned to 8; default: from the kernel's pool */
    uint32_t stack_size; /* a multiple of 8, at least 512, with room for services; default 4,096 */
} duet_lender_t;

typedef struct {
    osPriority_t priority; /* above osPriorityIdle, below osPriorityRealtime7 */
    uint32_t period_us;
    /* The time slots: in ascending order, apart, and inside the period. Unused ones stay zero. */
    struct {
        uint32_t start_us, length_us;
    } windows[DUET_CYCLIC_WINDOWS];
    uint32_t poll_us; /* as in duet_budget_t */
} duet_cyclic_t;

typedef struct {
    osPriority_t priority; /* above osPriorityIdle, below osPriorityRealtime7 */
    uint32_t period_us;    /* P */
    uint32_t budget_us;    /* Q, at most P */
    /*
     * A low interrupt cannot preempt a secure thread, so while the guest sleeps through a turn the
     * policy looks this often whether it has woken. Default 250.
     */
    uint32_t poll_us;
} duet_budget_t;

/** N-World gets what S-World leaves. */
int duet_schedule_idle(const duet_lender_t *settings);

/**
 * N-World runs in fixed time slots and at no other time. The first period begins now, or with the
 * kernel. A service that outlasts one goes on in idle time, or else in the next.
 */
int duet_schedule_cyclic(const duet_cyclic_t *settings, const duet_lender_t *lender);

/**
 * N-World may use Q in every P at the given priority, at any point of the period, and gets idle
 * time as well. Its services, messages and restarts count against Q, as do `on_end`, the switches
 * that its yields cause, and duet_ns_charge(). Unused budget lapses; an overrun is taken from the
 * following periods.
 */
int duet_schedule_budget(const duet_budget_t *settings, const duet_lender_t *lender);

/**
 * Ends the policy, after any service in progress. The guest keeps its state and goes on under the
 * next policy. From a thread. Returns DUET_OK, also if none was running; DUET_ERROR_CONTEXT from an
 * ISR, a service or `on_end`, under a lock, or before the kernel has started; DUET_ERROR_BUSY while
 * another thread starts or stops one.
 */
int duet_schedule_stop(void);

/**
 * The TEE configuration: runs the guest from main(), with no kernel, until it has ended and no
 * restart is due. `on_end` may be NULL. Returns how the last run ended (a DUET_NS_ value), or an
 * error of duet_call_ns().
 */
int duet_schedule_tee(duet_guest_end_t on_end);

#ifdef __cplusplus
}
#endif

#endif
