/* SPDX-License-Identifier: Apache-2.0 */
/* S-World's real-time work: a loop that steers a motor once a millisecond. */
#ifndef TUTORIAL_CONTROL_H
#define TUTORIAL_CONTROL_H

#include <stdint.h>

#include <duet/monitor.h>

#define CONTROL_POINTS 8

/* Creates the loop's thread. */
void control_start(void);

/* Has the motor reach each of at most CONTROL_POINTS speeds in turn, and hold the last. */
void control_follow(const int32_t *rpm, uint32_t count);

int32_t control_speed(void);

/* Tells how the guest and the loop have fared, and powers off. It fails if the loop was late. */
void control_finish(const duet_guest_info_t *guest);

#endif
