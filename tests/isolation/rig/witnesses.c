/* SPDX-License-Identifier: Apache-2.0 */
#include <stdio.h>

#include "rig.h"

struct witness in_lender, in_service, in_worker, in_level2, in_level3;

#ifdef DUET_USES_FPU
#define DECLARED true
#else
#define DECLARED false
#endif

enum {
    ROUND_UP = 2,
    ONE_ROUNDED_UP = 0x3f800001 /* also to nearest; the guest rounds down */
};

static const struct {
    struct witness *witness;
    const char *name;
    uint32_t ps;
} witnesses[] = {
    {&in_lender, "the lender", PS_UM | 1},
    {&in_service, "the service", PS_UM | 1},
    {&in_worker, "the worker", PS_UM | 1},
    {&in_level2, "the lower timer's handler", LEVEL_OF(LEVEL2_LINE)},
    {&in_level3, "the higher timer's handler", LEVEL_OF(LEVEL3_LINE)},
};

void witness_init(void)
{
    for (uint32_t i = 0; i < COUNT(witnesses); i++) {
        struct state *secrets = &witnesses[i].witness->secrets;

        state_fill(secrets, SECRET_TAG << 16 | i << 12 | (0x104 * i));
        secrets->special[FCR] = ROUND_UP;
        secrets->special[ATOMCTL] = 0x20 + i;
    }
    /* These two go on after their visits, and must find LCOUNT zero at the next. */
    in_lender.secrets.special[LCOUNT] = in_worker.secrets.special[LCOUNT] = 0;
}

/* Nothing of the guest's steers the witness or changes its results. */
static bool found_its_own_state(const struct witness *witness, uint32_t ps)
{
    const uint32_t *found = witness->found.special;
    const uint32_t *lender = in_lender.secrets.special;
    bool good = CHECK_EQ(found[PS], ps);

    good &= CHECK_EQ(found[LCOUNT], 0);
    good &= CHECK_EQ(found[IBREAKENABLE] | found[DBREAKC0] | found[DBREAKC1], 0);
    if (DECLARED) {
        good &= CHECK_EQ(witness->found.f[0], ONE_ROUNDED_UP);
    }
    if (DECLARED && witness == &in_service) {
        good &= CHECK_EQ(found[ATOMCTL], lender[ATOMCTL]);
        good &= CHECK_EQ(found[THREADPTR], lender[THREADPTR]);
        good &= CHECK_EQ(found[FSR], lender[FSR]);
    } else if (DECLARED && !(ps & PS_UM)) {
        good &= CHECK_EQ(found[ATOMCTL], ATOMCTL_DEFAULT);
        good &= CHECK_EQ(found[THREADPTR] | found[FSR], 0);
    }
    return good;
}

static bool kept_its_secrets(const struct witness *witness)
{
    const struct state *left = &witness->left;
    const struct state *secrets = &witness->secrets;
    bool called = witness == &in_lender;
    uint32_t damage = called ? 0 : left->special[SAR] ^ secrets->special[SAR];

    for (uint32_t n = called ? 12 : 2; n < 16; n++) {
        damage |= left->a[n] ^ secrets->a[n];
    }
    for (uint32_t n = 0; DECLARED && n < COUNT(left->f); n++) {
        damage |= left->f[n] ^ secrets->f[n];
    }
    for (uint32_t slot = 0; DECLARED && slot < SLOTS; slot++) {
        if (registers[slot].promise == OPTIONAL) {
            damage |= left->special[slot] ^ secrets->special[slot];
        }
    }
    return CHECK_EQ(damage, 0);
}

bool witness_check_all(void)
{
    bool good = true;

    for (uint32_t i = 0; i < COUNT(witnesses); i++) {
        struct witness *witness = witnesses[i].witness;

        if (witness->visits &&
            !(found_its_own_state(witness, witnesses[i].ps) && kept_its_secrets(witness))) {
            printf("  in %s\n", witnesses[i].name);
            good = false;
        }
        witness->visits = 0;
    }
    return good;
}
