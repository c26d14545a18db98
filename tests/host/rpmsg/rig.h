/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Both ends of a link in one thread. A kick only sets a flag; the test decides when each side
 * polls. The window is exactly as large as its layout, so AddressSanitizer guards its edges.
 */
#ifndef RIG_H
#define RIG_H

#include <duet/rpmsg.h>
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

#define COUNT       8U
#define SIZE        512U
#define ROOM        (SIZE - DUET_RPMSG_HEADER_SIZE)
#define ALIGN       32U
#define WINDOW_SIZE DUET_RPMSG_MEMORY_SIZE(COUNT, SIZE, ALIGN)
#define ADDRESS     100U /* of each side's `probe` */

#define assert_status(call, expected) assert_int_equal((call), DUET_RPMSG_##expected)
#define assert_ok(call)               assert_status(call, OK)

/* An endpoint that records what it hears. */
typedef struct {
    duet_rpmsg_endpoint_t endpoint;
    unsigned events[DUET_RPMSG_WRITABLE + 1];
    unsigned received;
    uint32_t source;
    size_t length;
    uint8_t data[ROOM];
    bool hold;
    unsigned held_count;
    duet_rpmsg_buffer_t held[COUNT];
} probe_t;

typedef struct side {
    duet_rpmsg_link_t link;
    duet_rpmsg_config_t config;
    uint16_t notes[DUET_RPMSG_NOTES(COUNT)];
    struct side *peer;
    bool started;
    bool pending;
    unsigned kicks[2]; /* that this side has sent, by ring */
    probe_t probe;
} side_t;

extern side_t host, remote;
extern uint8_t *window;

/* True while the library holds its lock. A test that runs the other side saves and clears it. */
extern bool rig_locked;
/* Called before each lock and after each unlock and barrier. */
extern void (*rig_preempt)(void);

/* cmocka fixtures. Their state is NULL, or the side under test. */
int rig_setup(void **state);     /* nothing started */
int rig_connected(void **state); /* both sides up, their probes open */
int rig_teardown(void **state);

#define RIG_TEST(test, setup) cmocka_unit_test_setup_teardown(test, setup, rig_teardown)
#define IN_BOTH_ROLES(test)                                           \
    {#test " (host)", test, rig_connected, rig_teardown, &host},      \
    {                                                                 \
#test " (remote)", test, rig_connected, rig_teardown, &remote \
    }

/* Starts a side as after a reset, with junk in its private memory, opens its probe and polls. */
void rig_start(side_t *side);
void rig_poll(side_t *side);
/* Polls each side that has been kicked or woken until neither has. */
void rig_settle(void);
duet_rpmsg_status_t probe_open(probe_t *probe, side_t *side, const char *name, uint32_t address);
duet_rpmsg_status_t rig_send(side_t *side, const void *data, size_t length);
/* Asserts that every buffer is in circulation: COUNT messages pass each way, and no more. */
void rig_assert_healthy(void);
uint32_t rig_random(void);

duet_rpmsg_descriptor_t *rig_descriptors(unsigned ring);
duet_rpmsg_list_t *rig_avail(unsigned ring);
duet_rpmsg_list_t *rig_used(unsigned ring);
duet_rpmsg_device_t *rig_device(void);

/* cache.c: gives each side a write-back cache that holds the whole window and never evicts. */
#define LINE ALIGN
void cache_enable(void);
void cache_disable(void);
unsigned cache_dirty_lines(const side_t *side);
extern size_t cache_invalidated_buffer_bytes;

#endif
