/* SPDX-License-Identifier: Apache-2.0 */
/* Asks an Xtensa service one thing at a time, from a bare-metal N-World's main(). */
#ifndef CLIENT_H
#define CLIENT_H

#include <duet/rpmsg.h>

#include "jobs.h"

typedef struct {
    duet_rpmsg_endpoint_t endpoint;
    void *reply;
    size_t room;
    size_t length;
    bool waiting;
} client_t;

void client_open(client_t *client, duet_rpmsg_link_t *link, const char *service);

/*
 * Waits for the service, sends the request and waits for the reply, of which at most `room` bytes
 * are kept. Returns the reply's length, or 0 if the link went down instead.
 */
size_t client_call(client_t *client, const void *request, size_t length, void *reply, size_t room);

/* Has the signal-processing service do `count` more jobs, and checks each. */
void client_run_jobs(client_t *client, uint32_t count, tally_t *tally, bool describe);

/* Asks the signal-processing service to read an address. Returns whether it died of that. */
bool client_crash_guest(client_t *client, uint32_t address);

#endif
