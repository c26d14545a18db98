/* SPDX-License-Identifier: Apache-2.0 */
/* What Linux and the firmware say through /dev/rpmsg0. */
#ifndef PROTOCOL_H
#define PROTOCOL_H

#include <stdint.h>

/* A ping comes back with the firmware's version. */
typedef struct {
    uint32_t number;
    uint32_t version;
} ping_t;

/* A ping with one of these numbers ends the firmware. */
#define PING_CRASH 0xffffffffU
#define PING_EXIT  0xfffffffeU

#endif
