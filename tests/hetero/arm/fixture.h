/* SPDX-License-Identifier: Apache-2.0 */
/* The main() of every bare-metal test in AN, and what those tests share. */
#ifndef FIXTURE_H
#define FIXTURE_H

#include <duet/arm.h>
#include <duet/arm_normal.h>

#include "client.h"
#include "commands.h"
#include "queries.h"
#include "stream.h"

#define EXPECT(condition) expect(condition, #condition, __LINE__)

extern duet_rpmsg_link_t *link;
extern client_t dsp;
extern stream_t stream;

/* Each test defines this. It fails if an EXPECT has, in which case it must not go on to crash. */
void run_test(void);

bool expect(bool condition, const char *text, unsigned line);
uint32_t query(uint32_t request);

/* Returns whether XN lived to answer. */
bool command(command_code_t code, uint32_t argument);

void extend_stream(uint32_t count);
void finish_stream(void);

/* Sends messages and jobs on the normal link, and waits for more of both on the secure one. */
bool both_links_work(void);

#endif
