/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Secure work that the guest causes, done on the guest's time. All of this is for S-World.
 *
 * A service needs none of it, as it runs in the lender. This is for the rest: a doorbell that the
 * guest kicks, and a secure thread that works for it.
 */
#ifndef DUET_NS_WORK_H
#define DUET_NS_WORK_H

#include <stdbool.h>
#include <stdint.h>

#include <duet/status.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct duet_ns_work {
    /*
     * Does one short piece of the work, and returns whether more remains. It runs inside
     * duet_call_ns(), on the lender's stack, before the guest goes on. Secure interrupts preempt it
     * but threads do not, so it may use only the kernel calls that a handler may. Steps never
     * overlap, and never run during a service.
     */
    bool (*step)(void *argument);
    void *argument;

    /* Private, and zero at first. */
    uintptr_t acknowledge_;
    struct duet_ns_work *next_;
    bool posted_;
} duet_ns_work_t;

/**
 * Has every kick of a doorbell start the work, and enables its line. `acknowledge` is a register
 * where writing 1 lowers the line, or 0. Any context. Errors: as duet_irq_attach(), and
 * DUET_ERROR_PARAMETER if there is no step.
 */
int duet_ns_work_attach(duet_ns_work_t *work, uint32_t line, uintptr_t acknowledge);

/**
 * Has `step` called at least once more, also while no guest is running. Until then
 * duet_ns_has_work() is true. Any context.
 */
void duet_ns_work_post(duet_ns_work_t *work);

/**
 * Notes that a thread other than the lender has spent `counts` of duet_time_count() for the guest.
 * The budget policy takes them from the guest's budget. Any context.
 */
void duet_ns_charge(uint32_t counts);

/** The sum of those charges since reset. It is no part of duet_ns_time(). Any context. */
uint64_t duet_ns_charges(void);

#ifdef __cplusplus
}
#endif

#endif
