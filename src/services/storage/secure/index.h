/* SPDX-License-Identifier: Apache-2.0 */
/* The newest record of each item, in RAM. */
#ifndef DUET_SERVICES_STORAGE_INDEX_H
#define DUET_SERVICES_STORAGE_INDEX_H

#include <duet/config.h>

#include "record.h"

#define DUET_INDEX_SIZE (DUET_STORAGE_SECURE_ITEMS + DUET_STORAGE_GUEST_ITEMS)

extern struct duet_index {
    uint32_t count;
    struct duet_record items[DUET_INDEX_SIZE];
} duet_index;

/* Returns NULL if there is no such item. */
struct duet_record *duet_index_find(uint32_t space, uint64_t uid);

/* Takes note of the log's next record. Returns false if the index is full. */
bool duet_index_apply(const struct duet_record *record);

#endif
