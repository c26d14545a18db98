/* SPDX-License-Identifier: Apache-2.0 */
/* What mixture.c shares with nuisance.c, the guest that causes all the secure work that it can. */
#ifndef TESTS_WORLDS_NUISANCE_H
#define TESTS_WORLDS_NUISANCE_H

#include "stage.h"

/* S-World leaves a set of these in stage.argument, and the guest picks among them at random. */
enum nuisance {
    SPINS_MASKED = 1 << 0,
    CALLS = 1 << 1,
    FLOODS = 1 << 2,        /* the endpoint whose callback replies */
    FLOODS_MASKED = 1 << 3, /* the same, so that the ring meets other interrupts */
    FLOODS_SERVER = 1 << 4, /* the endpoint that a secure thread serves */
    ONLY_RINGS = 1 << 5,
    YIELDS = 1 << 6,
    FORGES = 1 << 7,
    TRAPS = 1 << 8,
    EXITS = 1 << 9,
    NUISANCES = 10
};

enum {
    CALLBACK_ADDRESS = 100,
    SERVER_ADDRESS,
    SERVICE_LENGTH = 5000,
};

#endif
