/* SPDX-License-Identifier: Apache-2.0 */
/* Where the rings lie, and what a host puts in them before a session. */
#include "rpmsg_internal.h"

static duet_rpmsg_queue_t *queue_of(duet_rpmsg_link_t *link, unsigned ring)
{
    return link->rx.ring == ring ? &link->rx : &link->tx;
}

void duet_rpmsg_describe_rings(const duet_rpmsg_config_t *config,
                               volatile duet_rpmsg_ring_entry_t entries[2])
{
    for (unsigned ring = 0; ring < 2; ring++) {
        entries[ring].address = config->remote_address + config->ring_offset[ring];
        entries[ring].align = config->align;
        entries[ring].count = config->buffer_count;
        entries[ring].notify_id = ring;
    }
}

bool duet_rpmsg_attach_rings(duet_rpmsg_link_t *link,
                             const volatile duet_rpmsg_ring_entry_t entries[2])
{
    const duet_rpmsg_config_t *config = link->config;

    for (unsigned ring = 0; ring < 2; ring++, entries++) {
        uint32_t offset = entries->address - config->remote_address;
        uint32_t count = entries->count;
        uint32_t align = entries->align;
        uint32_t size = DUET_RPMSG_RING_SIZE(count, align);
        uintptr_t base = (uintptr_t)link->memory + offset;
        /* Zero if the count and the alignment are powers of two, and the ring is aligned. */
        uintptr_t stray = (count & (count - 1)) | ((align | base) & (align - 1)) | base % 16;

        if (stray != 0 || count - 1 >= config->buffer_count || align < 4 ||
            !window_holds(config, offset, size)) {
            return false;
        }
        void *avail = (void *)(base + count * sizeof(duet_rpmsg_descriptor_t));
        void *used = (void *)(base + DUET_RPMSG_USED_OFFSET(count, align));
        duet_rpmsg_queue_t *queue = queue_of(link, ring);

        cache_invalidate(link, (void *)base, size);
        queue->in = is_host(link) ? used : avail;
        queue->out = is_host(link) ? avail : used;
        queue->base = (uint8_t *)base;
        queue->mask = count - 1;
        if (ring == 0) {
            link->mark = (volatile uint16_t *)(base + size) - 1;
        }
    }
    return true;
}

/* Descriptors are written here alone, and never read. Every send buffer begins as a spare. */
void duet_rpmsg_build_rings(duet_rpmsg_link_t *link)
{
    const duet_rpmsg_config_t *config = link->config;
    uint32_t count = config->buffer_count;
    uint32_t offset = config->buffer_offset;
    uint32_t size = DUET_RPMSG_RING_SIZE(count, config->align);

    for (unsigned ring = 0; ring < 2; ring++) {
        duet_rpmsg_queue_t *queue = ring == 0 ? &link->rx : &link->tx;
        volatile duet_rpmsg_descriptor_t *descriptor =
            (void *)(link->memory + config->ring_offset[ring]);

        __builtin_memset((void *)descriptor, 0, size);
        queue->base = link->memory + offset;
        for (uint32_t id = 0; id < count; id++) {
            descriptor[id].address_low = link->address_low + offset;
            descriptor[id].address_high = link->address_high;
            descriptor[id].length = link->buffer_size;
            offset += link->buffer_size;
            if (ring == 0) {
                descriptor[id].flags = DUET_RPMSG_DESCRIPTOR_WRITE;
                duet_rpmsg_port_store16(&((volatile duet_rpmsg_avail_list_t *)queue->out)->slot[id],
                                        id);
            } else {
                queue->notes[id] = (uint16_t)(NOTE_SPARE + id + 2);
            }
        }
        cache_clean(link, descriptor, size);
    }
    link->tx.notes[count - 1] = NOTE_SPARE;
    link->spare = 1;

    duet_rpmsg_port_barrier();
    link->rx.out_index = count;
    duet_rpmsg_port_store16(&link->rx.out->index, count);
    cache_clean(link, link->rx.out, sizeof *link->rx.out);
}
