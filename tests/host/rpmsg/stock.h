/* SPDX-License-Identifier: Apache-2.0 */
/*
 * A peer that starts, sends and receives as Linux, OpenAMP or RPMsg-Lite does. It knows nothing of
 * Duet's marks or of the status bit NEEDS_RESET, and takes what it finds on trust. Duet polls only
 * when it is kicked or woken, or says that it needs polling.
 */
#ifndef STOCK_H
#define STOCK_H

#include "rig.h"

typedef enum {
    LINUX,
    OPENAMP,
    LITE
} make_t;

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the wire's own order */
typedef struct {
    duet_rpmsg_descriptor_t descriptor[COUNT];
    uint16_t avail_flags, avail_index, avail[COUNT], used_event;
    _Alignas(ALIGN) uint16_t used_flags;
    uint16_t used_index;
    duet_rpmsg_used_t used[COUNT];
    uint16_t avail_event;
} vring_t;

typedef struct {
    _Alignas(ALIGN) duet_rpmsg_table_t table;
    vring_t rings[2][2]; /* two places for the pair */
    uint8_t buffers[2 * COUNT][SIZE];
} shared_t;

extern shared_t shared;

extern struct stock {
    make_t make;
    bool is_host;
    side_t *duet;
    vring_t *ring;
    uint16_t cursor[2];
    unsigned fresh; /* send buffers that a host has not used yet */
    bool clears_downwards;
    void (*on_step)(void);      /* runs before each write of a host's start */
    duet_rpmsg_header_t header; /* of the last message */
} stock;

/* Blank memory, and the table that a loader copies there unless the peer is RPMsg-Lite. */
void stock_power_on(make_t make, bool is_host);
void stock_load_table(void);
/* Fills the buffers as their next owner would. RPMsg-Lite cannot say so, and keeps them. */
void stock_host_reset(void);
void stock_host_start(unsigned place);
void stock_remote_start(void);

/* How many entries Duet seems to have put on a ring. */
unsigned stock_waiting(unsigned ring);
bool stock_send(uint32_t number);
bool stock_receive(uint32_t *number);

void stock_run_duet(void);
/* Asserts that nothing waits either way, and then that each message arrives once. */
void stock_assert_exchange(unsigned messages);

#endif
