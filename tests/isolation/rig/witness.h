/* SPDX-License-Identifier: Apache-2.0 */
/*
 * A witness is secure code that notes the state it finds, fills every register that S-World may use
 * with secrets, and dumps them again. So it has something to leak, and notices any damage.
 */
#ifndef ISOLATION_WITNESS_H
#define ISOLATION_WITNESS_H

#include <stdbool.h>

#include "state.h"

/* The upper half of every secret that has one. */
#define SECRET_TAG 0x5ec2U

struct witness {
    struct state found, secrets, left;
    uint32_t visits;
};

/* One for each kind of secure code that the guest's state can reach. */
extern struct witness in_lender, in_service, in_worker, in_level2, in_level3;

/* With the secrets loaded, calls `during` and returns its result, or runs a few instructions. */
int witness_visit(struct witness *witness, int (*during)(void));

/* Two addresses on that straight path. */
extern const char witness_midway[], witness_end[];

void witness_init(void);

/* Checks the visits since the last time. */
bool witness_check_all(void);

#endif
