/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Both normal worlds flood their link and its doorbells. Each phase lasts until the secure link has
 * carried a set amount, so a flood that starved it would never end.
 */
#include "fixture.h"

#define SECURE_MESSAGES 1000U
#define BACKLOG         200U

static void flood(void (*step)(void))
{
    const uint32_t start = query(QUERY_RECEIVED);

    while (query(QUERY_RECEIVED) - start < SECURE_MESSAGES) {
        step();
    }
}

static void keep_rings_full(void)
{
    const uint32_t state = duet_arm_lock();

    stream_extend(&stream, BACKLOG - (stream.wanted - stream.received));
    duet_arm_unlock(state);
    duet_arm_doorbell_ring();
}

void run_test(void)
{
    both_links_work();
    flood(keep_rings_full);
    finish_stream();

    /* With its interrupts masked, AN leaves XN's rings unread until they overflow the doorbell. */
    EXPECT(command(COMMAND_STORM, 1));
    const uint32_t state = duet_arm_lock();
    flood(duet_arm_doorbell_ring);
    duet_arm_unlock(state);
    EXPECT(command(COMMAND_STORM, 0));

    both_links_work();
    EXPECT(link->counters.downs == 0);
}
