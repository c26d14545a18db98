/* SPDX-License-Identifier: Apache-2.0 */
/* S-World with the link open, and the guest at idle priority, restarted whenever it crashes. */
#ifndef FIXTURE_H
#define FIXTURE_H

#include "check.h"
#include "protocol.h"
#include "stream.h"

#define PATIENCE 1000U

#define CHECK_STATUS(call, status) CHECK_EQ(call, DUET_RPMSG_##status)
#define CHECK_OK(call)             CHECK_STATUS(call, OK)

extern duet_rpmsg_link_t *link;
extern duet_rpmsg_socket_t control, data;

/* The test's own. It runs in a thread of normal priority, once the link is up. */
void run_tests(void);

/* Waits for the link and connects both sockets. */
void reconnect(void);
void restart_guest(void);
void order(order_kind_t kind, uint32_t amount);
uint32_t answer(void);
/* Checks that a few hundred messages pass each way. */
void check_link_works(void);

#endif
