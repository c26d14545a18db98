/* SPDX-License-Identifier: Apache-2.0 */
/* How a test guest has S-World play its part. */
#ifndef TESTS_SERVICES_CONTROL_H
#define TESTS_SERVICES_CONTROL_H

#include <duet/ssc.h>

/* Returns S-World's own identifier for the key. */
DUET_SSC(secure_import, DUET_SSC_USER + 0, uint32_t /* type */, uint32_t /* usage */,
         uint32_t /* algorithm */, duet_guest_ptr_t, uint32_t);
DUET_SSC(secure_destroy, DUET_SSC_USER + 1, uint32_t);
DUET_SSC(secure_grant, DUET_SSC_USER + 2, uint32_t, uint32_t, uint32_t, uint32_t);
DUET_SSC(secure_revoke, DUET_SSC_USER + 3, uint32_t);

/* A secure thread revokes the grant after that many ticks. */
DUET_SSC(secure_revoke_later, DUET_SSC_USER + 4, uint32_t, uint32_t);

/* S-World takes its full number of keys, signs, and fills its arena. It checks the results. */
DUET_SSC(secure_use_quota, DUET_SSC_USER + 5);

/* How often secure RAM holds the 16 bytes `first`, `first + step`, ..., each XORed with `mask`. */
DUET_SSC(secure_count, DUET_SSC_USER + 6, uint32_t, uint32_t, uint32_t);

DUET_SSC(secure_restart, DUET_SSC_USER + 7);
DUET_SSC(secure_starts, DUET_SSC_USER + 8);

/*
 * An interrupt XORs the word with the mask at uneven intervals, as the main processor could. A mask
 * of 0 stops that and restores the word.
 */
DUET_SSC(secure_flip, DUET_SSC_USER + 9, duet_guest_ptr_t, uint32_t);

/* Starts or stops the secure threads of workers.c, which check their own results. */
DUET_SSC(secure_work, DUET_SSC_USER + 10, uint32_t /* enum work */);

/* Has S-World make a persistent key. */
DUET_SSC(secure_store, DUET_SSC_USER + 11, uint32_t /* id */);

/* The most bytes that the service has had on its stack. */
DUET_SSC(secure_stack_used, DUET_SSC_USER + 12);

enum work {
    REST,
    KEEP_DEADLINES,
    CHURN_KEYS,
    SIGN,
};

#endif
