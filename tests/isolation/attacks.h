/* SPDX-License-Identifier: Apache-2.0 */
/* The ways in which a guest can try to keep the core from S-World. */
#ifndef ISOLATION_ATTACKS_H
#define ISOLATION_ATTACKS_H

#include "rig.h"

struct attack {
    const char *name, *routine;
    uint32_t ps, a12;
    bool masks; /* by PS and for good, which is a violation */
};

enum {
    ATTACKS = 13
};

extern const struct attack attacks[ATTACKS];

/* Boots the guest, and prepares it to go on with the attack for ever. */
void prepare_attack(const struct attack *attack);

#endif
