/* SPDX-License-Identifier: Apache-2.0 */
/* S-World's real-time work: a speed controller that times itself. */
#ifndef DEMO_CONTROL_H
#define DEMO_CONTROL_H

#include <stdint.h>

#define CONTROL_HZ 1000

struct control_record {
    uint32_t periods;
    uint32_t misses;        /* periods whose step had not finished when the next began */
    uint32_t worst_latency; /* from the start of a period to that of its step, in counts */
    int32_t target, speed;  /* in rpm */
};

void control_start(void);

/* Returns the record since the last call. */
struct control_record control_take_record(void);

#endif
