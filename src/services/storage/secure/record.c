/* SPDX-License-Identifier: Apache-2.0 */
#include "record.h"

#include <string.h>

enum {
    MAGIC = 'D' | 'S' << 8,
    VERSION = 1,

    HEADER_TAG = sizeof(struct duet_record_header),
    DATA_TAG = HEADER_TAG + DUET_SEAL_TAG_SIZE,
    DATA = DATA_TAG + DUET_SEAL_TAG_SIZE,
};

_Static_assert(sizeof(struct duet_record_header) == 32, "the stored layout");

uint32_t duet_record_size(const struct duet_record_header *header)
{
    return header->kind == DUET_RECORD_ITEM ? DUET_RECORD_ITEM_SIZE(header->size)
                                            : DUET_RECORD_HEAD_SIZE;
}

bool duet_record_read(struct duet_record *record, uint32_t room)
{
    struct duet_record_header *header = &record->header;

    if (room < DUET_RECORD_HEAD_SIZE) {
        return false;
    }
    memcpy(header, duet_flash_at(record->at), sizeof *header);
    return header->magic == MAGIC && header->version == VERSION &&
           header->size <= header->capacity && duet_record_size(header) <= room;
}

bool duet_record_is_authentic(struct duet_record *record)
{
    return duet_unseal(DUET_SEAL_HEADER, record->header.stamp, &record->header,
                       sizeof record->header, duet_flash_at(record->at + HEADER_TAG));
}

bool duet_record_read_data(const struct duet_record *record, uint8_t *data)
{
    memcpy(data, duet_flash_at(record->at + DATA), record->header.size);
    return duet_unseal(DUET_SEAL_DATA, record->header.data_stamp, data, record->header.size,
                       duet_flash_at(record->at + DATA_TAG));
}

/* The counter rises before the stamp is used, so no power cut can make a nonce repeat. */
static bool stamp(struct duet_record_header *header)
{
    header->magic = MAGIC;
    header->version = VERSION;
    header->stamp = duet_board_counter(DUET_COUNTER_STORAGE_ISSUED) + 1;
    return header->stamp && duet_counter_reach(DUET_COUNTER_STORAGE_ISSUED, header->stamp);
}

static bool write_head(const struct duet_record *record)
{
    struct {
        struct duet_record_header header;
        uint8_t tag[DUET_SEAL_TAG_SIZE];
    } head = {.header = record->header};

    return duet_seal(DUET_SEAL_HEADER, head.header.stamp, &head.header, sizeof head.header,
                     head.tag) &&
           duet_flash_program(record->at, &head, sizeof head);
}

bool duet_record_write(struct duet_record *record, uint8_t *data)
{
    struct duet_record_header *header = &record->header;
    uint8_t tag[DUET_SEAL_TAG_SIZE];

    if (!stamp(header)) {
        return false;
    }
    header->data_stamp = header->stamp;
    if (header->kind != DUET_RECORD_ITEM) {
        return write_head(record);
    }
    return write_head(record) &&
           duet_seal(DUET_SEAL_DATA, header->data_stamp, data, header->size, tag) &&
           duet_flash_program(record->at + DATA_TAG, tag, sizeof tag) &&
           duet_flash_program(record->at + DATA, data, header->size);
}

bool duet_record_copy(struct duet_record *record, uint32_t from)
{
    return stamp(&record->header) && write_head(record) &&
           duet_flash_program(record->at + DATA_TAG, duet_flash_at(from + DATA_TAG),
                              DUET_SEAL_TAG_SIZE + record->header.size);
}
