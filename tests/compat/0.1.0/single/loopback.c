/* SPDX-License-Identifier: Apache-2.0 */
/* A host and a remote in one loop, without the kernel, on memory that is said to be cached. */
#include <stdio.h>
#include <string.h>

#include <duet/rpmsg.h>

#include "duet_rpmsg_port.h"
#include "expect.h"

#define COUNT 4U
#define SIZE  128U
#define ALIGN 32U

unsigned port_locks, port_unlocks;

static _Alignas(ALIGN) uint8_t shared[DUET_RPMSG_MEMORY_SIZE(COUNT, SIZE, ALIGN)];
static duet_rpmsg_link_t links[2];
static duet_rpmsg_buffer_t held;
static size_t cleaned, invalidated;

void duet_rpmsg_cache_clean(duet_rpmsg_link_t *link, const volatile void *start, size_t size)
{
    EXPECT(link && start);
    cleaned += size;
}

void duet_rpmsg_cache_invalidate(duet_rpmsg_link_t *link, const volatile void *start, size_t size)
{
    EXPECT(link && start);
    invalidated += size;
}

static void kick(duet_rpmsg_link_t *link, unsigned ring)
{
    EXPECT(link && ring < 2);
}

static void keep(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    (void)endpoint;
    held = duet_rpmsg_hold(message);
}

static void settle(void)
{
    for (unsigned turn = 0; turn < 20; turn++) {
        duet_rpmsg_poll(&links[turn % 2], 4);
    }
}

int main(void)
{
    static uint16_t notes[2][DUET_RPMSG_NOTES(COUNT)];
    static duet_rpmsg_config_t configs[2];
    static duet_rpmsg_endpoint_t ends[2];
    duet_rpmsg_buffer_t buffer;

    for (int side = 0; side < 2; side++) {
        configs[side] = (duet_rpmsg_config_t){
            DUET_RPMSG_LAYOUT(shared, COUNT, SIZE, ALIGN),
            .role = side ? DUET_RPMSG_REMOTE : DUET_RPMSG_HOST,
            .memory_size = sizeof shared,
            .host_address = (uintptr_t)shared,
            .remote_address = (uintptr_t)shared,
            .notes = notes[side],
            .kick = kick,
        };
        EXPECT(duet_rpmsg_start(&links[side], &configs[side]) == DUET_RPMSG_OK);
        EXPECT(duet_rpmsg_open(&ends[side], &links[side], "loop", DUET_RPMSG_ANY, keep, NULL) ==
               DUET_RPMSG_OK);
    }
    settle();

    EXPECT(duet_rpmsg_acquire(&links[0], &buffer) == DUET_RPMSG_OK);
    EXPECT(buffer.length == SIZE - DUET_RPMSG_HEADER_SIZE);
    memcpy(buffer.data, "looped back", 12);
    EXPECT(duet_rpmsg_commit(&ends[0], ends[0].peer, &buffer, 12) == DUET_RPMSG_OK);
    settle();

    EXPECT(held.length == 12 && held.source == ends[0].address);
    puts(held.data);
    EXPECT(duet_rpmsg_release(&links[1], &held) == DUET_RPMSG_OK);
    EXPECT(cleaned && invalidated && port_locks && port_locks == port_unlocks);
    return 0;
}
