/* SPDX-License-Identifier: Apache-2.0 */
/* What the store should hold, for a few items of both worlds. */
#ifndef TESTS_HOST_STORAGE_MODEL_H
#define TESTS_HOST_STORAGE_MODEL_H

#include <duet/config.h>

#include "services/storage/secure/store.h"

enum {
    ITEMS = 8, /* more than the quotas allow */
    ABSENT = 0xffff,
};

struct model {
    struct value {
        uint16_t size; /* or ABSENT */
        uint8_t seed;
    } items[ITEMS];
};

/* Sets an item, or removes it. */
struct change {
    uint32_t item;
    struct value value;
    psa_status_t status;
};

struct model model_empty(void);

/* Takes a change, as rig_survives() passes it. */
void model_send(void *argument);

/* Returns the status that the change should have, and makes it if that is success. */
psa_status_t model_apply(struct model *model, const struct change *change);

/* PSA_SUCCESS if the item is as the model says, 1 if the store says otherwise, or its error. */
psa_status_t model_compare(const struct model *model, uint32_t item);

bool model_matches(const struct model *model);

#endif
