/* SPDX-License-Identifier: Apache-2.0 */
/* Two processes that talk to whatever firmware runs, through rpmsg_char and rpmsg_tty. */
#ifndef TRAFFIC_H
#define TRAFFIC_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint32_t pings, lines; /* that came back right */
    uint32_t wrong;
    uint32_t version; /* in the last answer */
    uint32_t order;   /* a ping's number to be sent once, amid the others; then 0 again */
    /* Lets the terminal be opened once. rpmsg_tty does not survive an open during its removal. */
    bool terminal_is_new;
} traffic_t;

volatile traffic_t *traffic_start(void);
void traffic_stop(void);

#endif
