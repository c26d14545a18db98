/* SPDX-License-Identifier: Apache-2.0 */
/* The inputs that a script has put into the store, after the guest's image. */
#ifndef TESTS_SERVICES_INPUTS_H
#define TESTS_SERVICES_INPUTS_H

#include <duet/board.h>

#include "support.h"

struct input {
    const uint8_t *data;
    size_t size;
};

/* Each follows two bytes of its size. */
static inline struct input next(void)
{
    static const uint8_t *at = (const uint8_t *)DUET_GUEST_STORE_BASE + DUET_GUEST_STORE_SIZE / 2;
    struct input input = {at + 2, at[0] | (size_t)at[1] << 8};

    at += 2 + input.size;
    return input;
}

static inline psa_key_id_t next_key(psa_key_type_t type, psa_key_usage_t usage,
                                    psa_algorithm_t algorithm)
{
    psa_key_attributes_t attributes = describe(type, 0, usage, algorithm);
    struct input material = next();
    psa_key_id_t key = 0;

    OK(psa_import_key(&attributes, IN(material), &key));
    return key;
}

#endif
