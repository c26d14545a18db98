/* SPDX-License-Identifier: Apache-2.0 */
#include "model.h"

#include <string.h>

/* Items that differ only in their space, or in the upper half of their number. */
static duet_space_t space_of(uint32_t item)
{
    return (duet_space_t)(item % 4);
}

static psa_storage_uid_t uid_of(uint32_t item)
{
    return (uint64_t)(item / 4) << 32 | 1;
}

static void fill(uint8_t *data, struct value value)
{
    for (uint32_t i = 0; i < value.size; i++) {
        data[i] = (uint8_t)(value.seed + i * 7);
    }
}

struct model model_empty(void)
{
    struct model model;

    memset(&model, 0xff, sizeof model);
    return model;
}

void model_send(void *argument)
{
    struct change *change = argument;
    uint8_t data[UINT8_MAX];
    struct duet_storage_request request = {uid_of(change->item), .function = DUET_STORAGE_REMOVE};

    if (change->value.size != ABSENT) {
        fill(data, change->value);
        request.function = DUET_STORAGE_SET;
        request.size = change->value.size;
        request.input = data;
    }
    change->status = duet_store_run(space_of(change->item), &request);
}

psa_status_t model_apply(struct model *model, const struct change *change)
{
    struct model next = *model;
    uint32_t count = 0, bytes = 0;

    if (change->value.size == ABSENT && model->items[change->item].size == ABSENT) {
        return PSA_ERROR_DOES_NOT_EXIST;
    }
    next.items[change->item] = change->value;
    for (uint32_t item = change->item % 2; item < ITEMS; item += 2) {
        if (next.items[item].size != ABSENT) {
            count++;
            bytes += next.items[item].size;
            if (next.items[item].size > DUET_STORAGE_ITEM_SIZE) {
                return PSA_ERROR_INSUFFICIENT_STORAGE;
            }
        }
    }
    if (change->item % 2 ? count > DUET_STORAGE_GUEST_ITEMS || bytes > DUET_STORAGE_GUEST_BYTES
                         : count > DUET_STORAGE_SECURE_ITEMS || bytes > DUET_STORAGE_SECURE_BYTES) {
        return PSA_ERROR_INSUFFICIENT_STORAGE;
    }
    *model = next;
    return PSA_SUCCESS;
}

psa_status_t model_compare(const struct model *model, uint32_t item)
{
    struct value value = model->items[item];
    uint8_t expected[UINT8_MAX], found[UINT8_MAX];
    size_t size;
    const struct duet_storage_request request = {
        uid_of(item), DUET_STORAGE_GET, .size = sizeof found, .output = found, .reply = &size};
    psa_status_t status = duet_store_run(space_of(item), &request);

    if (status == PSA_ERROR_DOES_NOT_EXIST) {
        return value.size != ABSENT;
    }
    if (status != PSA_SUCCESS || size != value.size) {
        return status == PSA_SUCCESS ? 1 : status;
    }
    fill(expected, value);
    return memcmp(expected, found, size) != 0;
}

bool model_matches(const struct model *model)
{
    uint32_t item = 0;

    while (item < ITEMS && model_compare(model, item) == PSA_SUCCESS) {
        item++;
    }
    return item == ITEMS;
}
