/* SPDX-License-Identifier: Apache-2.0 */
/* Where the rings lie, and what a host puts in them before a session. */
#include "ring.h"

void duet_rpmsg_describe_rings(const duet_rpmsg_config_t *config,
                               volatile duet_rpmsg_ring_entry_t entries[2])
{
    for (unsigned ring = 0; ring < 2; ring++) {
        entries[ring].address = config->remote_address + config->ring_offset[ring];
        entries[ring].align = config->align;
        entries[ring].count = config->buffer_count;
    }
}

bool duet_rpmsg_attach_rings(duet_rpmsg_link_t *link,
                             const volatile duet_rpmsg_ring_entry_t entries[2])
{
    const duet_rpmsg_config_t *config = link->config;
    bool host = role_of(link) == AS_HOST;

    for (unsigned ring = 0; ring < 2; ring++, entries++) {
        duet_rpmsg_queue_t *queue = link->rx.ring == ring ? &link->rx : &link->tx;
        uint32_t address = entries->address;
        uint32_t offset = address - config->remote_address;
        uint32_t count = entries->count;
        uint32_t align = entries->align;
        uint32_t size = DUET_RPMSG_RING_SIZE(count, align);
        uintptr_t base = (uintptr_t)config->memory + offset;
        /* Zero if the count and the alignment are powers of two, and the ring is aligned. */
        uintptr_t stray = (count & (count - 1)) | ((align | base) & (align - 1)) | base % 16;

        if (stray != 0 || count - 1 >= config->buffer_count || align < 4 ||
            splits_line(link, align) || !window_holds(config, offset, size)) {
            return false;
        }
        void *avail = (void *)(base + count * sizeof(duet_rpmsg_descriptor_t));
        void *used = (void *)(base + DUET_RPMSG_USED_OFFSET(count, align));

        cache_invalidate(link, (void *)base, size);
        queue->in = host ? used : avail;
        queue->out = host ? avail : used;
        queue->base = (uint8_t *)base;
        queue->mark = (volatile uint16_t *)(base + size) - 1;
        queue->mask = count - 1;
        queue->address = address;
    }
    return true;
}

static volatile duet_rpmsg_descriptor_t *descriptors(const duet_rpmsg_link_t *link, unsigned ring)
{
    return (void *)((uint8_t *)link->config->memory + link->config->ring_offset[ring]);
}

void duet_rpmsg_clear_rings(duet_rpmsg_link_t *link)
{
    uint32_t size = DUET_RPMSG_RING_SIZE(link->config->buffer_count, link->config->align);

    for (unsigned ring = 0; ring < 2; ring++) {
        __builtin_memset((void *)descriptors(link, ring), 0, size);
        cache_clean(link, descriptors(link, ring), size);
    }
}

/* Every send buffer begins as a spare. */
void duet_rpmsg_build_rings(duet_rpmsg_link_t *link)
{
    uint32_t count = link->config->buffer_count;
    uint32_t offset = link->config->buffer_offset;
    volatile duet_rpmsg_avail_list_t *avail = (volatile void *)link->rx.out;

    for (unsigned ring = 0; ring < 2; ring++) {
        duet_rpmsg_queue_t *queue = ring == 0 ? &link->rx : &link->tx;
        volatile duet_rpmsg_descriptor_t *descriptor = descriptors(link, ring);

        queue->base = (uint8_t *)link->config->memory + offset;
        for (uint32_t id = 0; id < count; id++) {
            descriptor[id].address_low = (uint32_t)link->config->host_address + offset;
            descriptor[id].address_high = link->address_high;
            descriptor[id].length = link->buffer_size;
            offset += link->buffer_size;
            if (ring == 0) {
                descriptor[id].flags = DUET_RPMSG_DESCRIPTOR_WRITE;
                duet_rpmsg_port_store16(&avail->slot[id], id);
            } else {
                queue->notes[id] = (uint16_t)(NOTE_SPARE + id + 2);
            }
        }
        cache_clean(link, descriptor, count * sizeof *descriptor);
    }
    cache_clean(link, avail->slot, count * sizeof *avail->slot);
    link->tx.notes[count - 1] = NOTE_SPARE;
    link->spare = 1;

    /* A remote's own sign that the rings are whole comes last. */
    link->rx.out_index = count;
    duet_rpmsg_port_barrier();
    write16(link, &avail->head.index, count);
}

/* The one place where a host reads a descriptor. It takes no address from it. */
bool duet_rpmsg_rings_were_built(duet_rpmsg_link_t *link)
{
    volatile duet_rpmsg_descriptor_t *first = descriptors(link, 0);

    cache_invalidate(link, first, sizeof *first);
    return first->address_low == (uint32_t)link->config->host_address + link->config->buffer_offset;
}
