/* SPDX-License-Identifier: Apache-2.0 */
/* Where the guest's low interrupts and its own exceptions go. For the lender. */
#ifndef DUET_MONITOR_VECTORS_H
#define DUET_MONITOR_VECTORS_H

#include <duet/board.h>

/* Stands for a vector that the guest lacks. Forwarding an interrupt there faults at once. */
#define DUET_NO_VECTOR DUET_ROM_BASE

/* For a new guest: takes the vectors that its image has at the usual offsets, if any. */
void duet_vectors_reset(void);

/* Replaces them. Returns DUET_OK, or DUET_ERROR_DENIED unless both lie in the guest's RAM. */
int duet_vectors_set(uint32_t interrupt, uint32_t exception);

/* The vector for an EXCCAUSE and the PS at which it arose, or DUET_NO_VECTOR. */
uint32_t duet_vector_for(uint32_t cause, uint32_t ps);

#endif
