/* SPDX-License-Identifier: Apache-2.0 */
/*
 * A record of the log, as it lies in the flash. docs/storage.md describes the format.
 *
 *     | header 32 | its tag 16 | the data's tag 16 | encrypted data, padded to 16 |
 *                              '--------------- only for an item ---------------'
 */
#ifndef DUET_SERVICES_STORAGE_RECORD_H
#define DUET_SERVICES_STORAGE_RECORD_H

#include "seal.h"
#include "services/device/flash.h"

typedef enum {
    DUET_RECORD_BLOCK = 1, /* begins each block; `uid` is the number of blocks in the log */
    DUET_RECORD_ITEM,
    DUET_RECORD_REMOVAL,
} duet_record_kind_t;

/* Little-endian. */
struct duet_record_header {
    uint16_t magic;
    uint8_t version;
    uint8_t kind;
    uint32_t stamp;      /* no other record of this device has ever had it */
    uint32_t previous;   /* the stamp of the record before */
    uint32_t data_stamp; /* of the record that first held this data, before any move */
    uint64_t uid;
    uint16_t size, capacity;
    uint8_t space, flags;
    uint16_t zero;
};

struct duet_record {
    struct duet_record_header header;
    uint32_t at; /* its offset in the flash */
};

#define DUET_RECORD_HEAD_SIZE ((uint32_t)sizeof(struct duet_record_header) + DUET_SEAL_TAG_SIZE)
#define DUET_RECORD_ITEM_SIZE(size) \
    (DUET_RECORD_HEAD_SIZE + DUET_SEAL_TAG_SIZE + DUET_FLASH_ROUND_UP(size))

uint32_t duet_record_size(const struct duet_record_header *header);

/* Copies the header at `record->at`. Returns whether it looks like one and ends within `room`. */
bool duet_record_read(struct duet_record *record, uint32_t room);

bool duet_record_is_authentic(struct duet_record *record);

/* Decrypts an item's data. Returns whether it is authentic. */
bool duet_record_read_data(const struct duet_record *record, uint8_t *data);

/*
 * These two give the record a new stamp and write it at `record->at`. The first encrypts an item's
 * `data` in place; the second takes it, still encrypted, from the record at `from`.
 */
bool duet_record_write(struct duet_record *record, uint8_t *data);
bool duet_record_copy(struct duet_record *record, uint32_t from);

#endif
