/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Arm sends RUNS messages of 16 bytes and then RUNS of 32, first between the normal worlds and then
 * between the secure ones. The Xtensa answers each with one of the same size. Only one message is
 * ever under way, and none is sent from a callback, so each is met by an interrupt of its own. One
 * more goes first and is not counted, since it may meet the link while that is still coming up.
 *
 * Nothing here measures: measure.py counts in the emulators' traces.
 */
#ifndef EXCHANGE_H
#define EXCHANGE_H

#include <duet/rpmsg.h>

#define ADDRESS      1U
#define SHORT_LENGTH 16U
#define LONG_LENGTH  32U

/* Either end. measure.py knows this function by name. */
void exchange_receive(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message);

/* Either end. Returns whether it could open this world's link and endpoint. */
bool exchange_open(void);

/* Arm, with its lock held. Sends the next message if it is due; returns false after the last. */
bool exchange_step(void);

#endif
