/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The blocks form a circle, and the log fills all but one of them.
 *
 *     ... | older | head: new records go here | spare | oldest | ...
 *
 * Invariant: the log is the chain of records that ends at the one whose stamp is in the counter
 * COMMITTED, and nothing of that chain is ever erased or written over. So a change happens at the
 * instant when the counter rises: whatever was written before a power cut is simply not part of the
 * log, and an older copy of the flash lacks the record that the counter names.
 *
 * When the head is full, the spare becomes the head and takes over the items of the oldest block,
 * which becomes the spare. Every block is thus erased in turn, however seldom its items change.
 */
#include "log.h"

#include <stddef.h>

#include "index.h"

enum {
    BLOCKS = DUET_FLASH_STORAGE_BLOCKS,
    BLOCK_SIZE = DUET_FLASH_STORAGE_BLOCK,

    /* A record finds no room only if every block holds more than this of live records. */
    SURE_ROOM = BLOCK_SIZE - (int)DUET_RECORD_HEAD_SIZE -
                (int)DUET_RECORD_ITEM_SIZE(DUET_STORAGE_ITEM_SIZE),
    MOST_LIVE = DUET_STORAGE_SECURE_BYTES + DUET_STORAGE_GUEST_BYTES +
                DUET_INDEX_SIZE * DUET_RECORD_ITEM_SIZE(1),
};

_Static_assert(BLOCKS >= 2 && MOST_LIVE <= (BLOCKS - 1) * SURE_ROOM,
               "the board's storage area is too small for DUET_STORAGE_ITEM_SIZE and the quotas");

static struct log {
    bool mounted;
    uint32_t head;   /* a block's number */
    uint32_t length; /* in blocks */
    uint32_t used;   /* bytes of the head */
    uint32_t stamp;  /* of the last record */
} state;

static uint32_t start_of(uint32_t block)
{
    return DUET_FLASH_STORAGE + block % BLOCKS * BLOCK_SIZE;
}

static bool read_record(uint32_t block, uint32_t offset, struct duet_record *record)
{
    record->at = start_of(block) + offset;
    return duet_record_read(record, BLOCK_SIZE - offset);
}

static bool read_opening(uint32_t block, struct duet_record *record)
{
    return read_record(block, 0, record) && record->header.kind == DUET_RECORD_BLOCK &&
           duet_record_is_authentic(record);
}

static bool holds(uint32_t block, uint32_t stamp)
{
    struct duet_record record;

    for (uint32_t offset = 0; read_record(block, offset, &record);
         offset += duet_record_size(&record.header)) {
        if (record.header.stamp == stamp && duet_record_is_authentic(&record)) {
            return true;
        }
    }
    return false;
}

/* Enters a block's records in the index, up to the one with the stamp `last`. */
static psa_status_t replay(uint32_t block, uint32_t last)
{
    struct duet_record record;

    if (!read_opening(block, &record)) {
        return PSA_ERROR_DATA_CORRUPT;
    }
    state.used = DUET_RECORD_HEAD_SIZE;
    while ((state.stamp = record.header.stamp) != last) {
        if (!read_record(block, state.used, &record) || record.header.previous != state.stamp ||
            !duet_record_is_authentic(&record)) {
            return PSA_ERROR_DATA_CORRUPT;
        }
        if (!duet_index_apply(&record)) {
            return PSA_ERROR_INSUFFICIENT_MEMORY;
        }
        state.used += duet_record_size(&record.header);
    }
    return PSA_SUCCESS;
}

static psa_status_t read_log(uint32_t committed)
{
    struct duet_record opening;

    while (state.head < BLOCKS && !holds(state.head, committed)) {
        state.head++;
    }
    if (state.head == BLOCKS || !read_opening(state.head, &opening) ||
        opening.header.uid >= BLOCKS) {
        return PSA_ERROR_DATA_CORRUPT;
    }
    state.length = (uint32_t)opening.header.uid;

    /* A block ends with the record that the next block names. What follows was never committed. */
    for (uint32_t block = state.head + BLOCKS + 1 - state.length; block < state.head + BLOCKS;
         block++) {
        psa_status_t status = read_opening(block + 1, &opening)
                                  ? replay(block, opening.header.previous)
                                  : PSA_ERROR_DATA_CORRUPT;

        if (status != PSA_SUCCESS) {
            return status;
        }
    }
    return replay(state.head, committed);
}

psa_status_t duet_log_mount(void)
{
    if (state.mounted) {
        return PSA_SUCCESS;
    }

    uint32_t committed = duet_board_counter(DUET_COUNTER_STORAGE_COMMITTED);

    state = (struct log){.used = BLOCK_SIZE};
    duet_index.count = 0;

    psa_status_t status = committed ? read_log(committed) : PSA_SUCCESS;

    /* A write was cut short. It may have touched cells that still read as blank. */
    if (duet_board_counter(DUET_COUNTER_STORAGE_ISSUED) != committed) {
        state.used = BLOCK_SIZE;
    }
    state.mounted = status == PSA_SUCCESS;
    return status;
}

void duet_log_unmount(void)
{
    state.mounted = false;
}

/* Makes the record the next of the chain, and returns where it was before. */
static uint32_t place(struct duet_record *record)
{
    uint32_t from = record->at;

    record->header.previous = state.stamp;
    record->at = start_of(state.head) + state.used;
    state.used += duet_record_size(&record->header);
    return from;
}

static bool add(struct duet_record *record, uint8_t *data)
{
    place(record);

    bool written = duet_record_write(record, data);

    state.stamp = record->header.stamp;
    return written;
}

static bool commit(void)
{
    return duet_counter_reach(DUET_COUNTER_STORAGE_COMMITTED, state.stamp);
}

static bool open_next_block(void)
{
    state.head = (state.head + 1) % BLOCKS;
    state.length += state.length < BLOCKS - 1;
    state.used = 0;

    struct duet_record opening = {.header = {.kind = DUET_RECORD_BLOCK, .uid = state.length}};

    if (!duet_flash_erase(start_of(state.head), BLOCK_SIZE) || !add(&opening, NULL)) {
        return false;
    }
    for (uint32_t i = 0; i < duet_index.count; i++) {
        struct duet_record *item = &duet_index.items[i];

        if (item->at - start_of(state.head + 1) < BLOCK_SIZE) {
            if (!duet_record_copy(item, place(item))) {
                return false;
            }
            state.stamp = item->header.stamp;
        }
    }
    return commit();
}

/* What is in RAM has run ahead of the flash. */
static psa_status_t fail(void)
{
    duet_log_unmount();
    return PSA_ERROR_STORAGE_FAILURE;
}

psa_status_t duet_log_append(const struct duet_record_header *header, uint8_t *data)
{
    struct duet_record record = {.header = *header};

    for (uint32_t opened = 0; duet_record_size(header) > BLOCK_SIZE - state.used; opened++) {
        /* Only in a log that was written under larger quotas. */
        if (opened == BLOCKS - 1) {
            return PSA_ERROR_INSUFFICIENT_STORAGE;
        }
        if (!open_next_block()) {
            return fail();
        }
    }
    return add(&record, data) && commit() && duet_index_apply(&record) ? PSA_SUCCESS : fail();
}

struct duet_flash_range duet_log_will_erase(uint32_t size)
{
    return (struct duet_flash_range){start_of(state.head + 1),
                                     size > BLOCK_SIZE - state.used ? BLOCK_SIZE : 0};
}

psa_status_t duet_log_restart(void)
{
    duet_log_mount(); /* To find the spare block, if there is a log to spare. */
    duet_index.count = 0;
    state.length = 0;
    state.mounted = open_next_block();
    for (uint32_t i = 1; i < BLOCKS && state.mounted; i++) {
        state.mounted = duet_flash_erase(start_of(state.head + i), BLOCK_SIZE);
    }
    return state.mounted ? PSA_SUCCESS : PSA_ERROR_STORAGE_FAILURE;
}
