/* SPDX-License-Identifier: Apache-2.0 */
/* What a guest or a single OS tells the host that loads it. */
#include <duet_links.h>

#define RESOURCE_TRACE 2U

typedef struct {
    uint32_t type;
    uint32_t address;
    uint32_t size;
    uint32_t reserved;
    char name[32];
} trace_entry_t;

typedef struct {
    uint32_t version;
    uint32_t entry_count;
    uint32_t reserved[2];
    uint32_t offset[2];
    duet_rpmsg_device_t device;
    trace_entry_t log;
} table_t;

_Static_assert(sizeof(table_t) <= DUET_LINK_ARM_TABLE_SIZE, "the link must see the whole table");

__attribute__((used, section(".resource_table"))) static table_t table = {
    .version = 1,
    .entry_count = 2,
    .offset = {offsetof(table_t, device), offsetof(table_t, log)},
    .device = DUET_RPMSG_DEVICE(DUET_RESOURCE_TABLE + DUET_LINK_ARM_RING_OFFSET(0),
                                DUET_RESOURCE_TABLE + DUET_LINK_ARM_RING_OFFSET(1),
                                DUET_LINK_ARM_BUFFERS, DUET_LINK_ARM_ALIGN),
    .log = {RESOURCE_TRACE, DUET_LINK_ARM_LOG, DUET_LINK_ARM_LOG_SIZE, 0, "log"},
};

/* Read from a guest's ELF file by tools/duet-remoteproc. */
const uint32_t duet_remoteproc_staging[] = {DUET_LINK_ARM_STAGING, DUET_LINK_ARM_STAGING_SIZE};
