/* SPDX-License-Identifier: Apache-2.0 */
#include "index.h"

#include <stddef.h>

struct duet_index duet_index;

struct duet_record *duet_index_find(uint32_t space, uint64_t uid)
{
    for (uint32_t i = 0; i < duet_index.count; i++) {
        struct duet_record *item = &duet_index.items[i];

        if (item->header.uid == uid && item->header.space == space) {
            return item;
        }
    }
    return NULL;
}

bool duet_index_apply(const struct duet_record *record)
{
    struct duet_record *item = duet_index_find(record->header.space, record->header.uid);

    if (record->header.kind == DUET_RECORD_ITEM) {
        if (!item && duet_index.count == DUET_INDEX_SIZE) {
            return false;
        }
        *(item ? item : &duet_index.items[duet_index.count++]) = *record;
    } else if (record->header.kind == DUET_RECORD_REMOVAL && item) {
        *item = duet_index.items[--duet_index.count];
    }
    return true;
}
