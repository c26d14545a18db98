/* SPDX-License-Identifier: Apache-2.0 */
/* The table of the service's functions, and what service.c must prepare for each. */
#ifndef DUET_SERVICES_CRYPTO_FUNCTIONS_H
#define DUET_SERVICES_CRYPTO_FUNCTIONS_H

#include "call.h"

enum {
    USES_KEY = 1 << 0,
    MAKES_KEY = 1 << 1,
    OPENS = 1 << 2,  /* an operation of its kind; otherwise it uses one */
    CLOSES = 1 << 3, /* that operation */
};

/*
 * Input `n` may have any length, and stays in the guest's memory, where it can change. The function
 * must copy it in pieces, or only absorb it: a hash or a MAC reads each byte once, so whatever it
 * sees, the guest could as well have sent.
 */
#define UNCOPIED(n) (1 << 4 << (n))

struct function {
    psa_status_t (*run)(struct call *call); /* NULL if the image has no algorithm for it */
    uint8_t flags;
    uint8_t kind;
};

extern const struct function duet_crypto_functions[DUET_CRYPTO_FUNCTIONS];

#endif
