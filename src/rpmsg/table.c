/* SPDX-License-Identifier: Apache-2.0 */
#include "table.h"

#include "ring.h"

#define TABLE_VERSION 1U
#define OFFSETS_WORD  (offsetof(duet_rpmsg_table_t, offset) / sizeof(uint32_t))

static volatile duet_rpmsg_device_t *search(volatile duet_rpmsg_table_t *table, uint32_t size)
{
    volatile uint32_t *words = (volatile uint32_t *)table;
    uint32_t left = table->version == TABLE_VERSION ? table->entry_count : 0;

    for (size_t word = OFFSETS_WORD; left != 0 && word < size / sizeof *words; word++, left--) {
        uint32_t offset = words[word];
        if (offset % sizeof *words == 0 && offset <= size - sizeof(duet_rpmsg_device_t)) {
            volatile duet_rpmsg_device_t *device = (volatile void *)&words[offset / sizeof *words];
            if (device->type == DUET_RPMSG_RESOURCE_DEVICE && device->id == DUET_RPMSG_DEVICE_ID) {
                return device;
            }
        }
    }
    return NULL;
}

/* The version goes last, so that a peer never takes half a table for a whole one. */
static void write_table(duet_rpmsg_link_t *link, volatile duet_rpmsg_table_t *table)
{
    const duet_rpmsg_config_t *config = link->config;

    __builtin_memset(config->table, 0, sizeof *table);
    table->entry_count = 1;
    table->offset[0] = offsetof(duet_rpmsg_table_t, device);
    table->device.type = DUET_RPMSG_RESOURCE_DEVICE;
    table->device.id = DUET_RPMSG_DEVICE_ID;
    table->device.notify_id = 2;
    table->device.features_offered = DUET_RPMSG_FEATURE_NAMES;
    table->device.ring_count = 2;
    table->device.ring[1].notify_id = 1;
    duet_rpmsg_describe_rings(config, table->device.ring);
    cache_clean(link, table, sizeof *table);
    duet_rpmsg_port_barrier();
    table->version = TABLE_VERSION;
    cache_clean(link, table, sizeof table->version);
    /* A host that was starting at the same moment may have had its status overwritten. */
    duet_rpmsg_port_barrier();
    link->kick(link, 0);
}

volatile duet_rpmsg_device_t *duet_rpmsg_find_device(duet_rpmsg_link_t *link)
{
    volatile duet_rpmsg_table_t *table = link->config->table;
    if (table == NULL) {
        return NULL;
    }
    cache_invalidate(link, table, link->config->table_size);
    volatile duet_rpmsg_device_t *device = search(table, link->config->table_size);
    if (device == NULL) {
        write_table(link, table);
        device = &table->device;
    }
    link->device = device;
    return device;
}

void duet_rpmsg_write_status(duet_rpmsg_link_t *link, uint32_t keep, uint32_t set)
{
    duet_rpmsg_port_barrier();
    if (link->device != &link->no_device) {
        volatile uint8_t *status = (volatile uint8_t *)&table_device(link)->status;
        *status = (uint8_t)((*status & keep) | set);
        cache_clean(link, status, sizeof *status);
    }
    duet_rpmsg_port_barrier();
}

uint32_t duet_rpmsg_notify_id(duet_rpmsg_link_t *link, unsigned ring)
{
    uint32_t id = table_device(link)->ring[ring % 2].notify_id;

    return id != DUET_RPMSG_ANY ? id : ring;
}
