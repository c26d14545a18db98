/* SPDX-License-Identifier: Apache-2.0 */
/* What host.c offers. Each of its users checks its own state, and then fills in a new secret. */
#ifndef TESTS_COPROCESSORS_SERVICES_H
#define TESTS_COPROCESSORS_SERVICES_H

#include <duet/ssc.h>

enum user {
    THREAD,            /* woken by a mid interrupt */
    THREAD_THEN_GUEST, /* and then the guest gets DUET_IRQ_SOFTWARE */
    STEP,              /* of a duet_ns_work_t */
};

/* Has a user run that many counts from now. Returns what later_uses() would have. */
DUET_SSC(use_later, DUET_SSC_USER + 0, uint32_t /* enum user */, uint32_t);

/* How often they have. This service uses no coprocessor. */
DUET_SSC(later_uses, DUET_SSC_USER + 1);

DUET_SSC(use_now, DUET_SSC_USER + 2);

/* A long service that checks one secret that many times. If asked, it is parked only between. */
DUET_SSC(use_at_length, DUET_SSC_USER + 3, uint32_t, uint32_t);

/* Has the lender use them and then stop the guest, which finishes a parked service. */
DUET_SSC(use_and_stop, DUET_SSC_USER + 4);

/* Leaves an exclusive claim on the word, and 1 as the result of the last store. */
DUET_SSC(leave_claim, DUET_SSC_USER + 5, duet_guest_ptr_t);

#endif
