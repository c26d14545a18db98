/* SPDX-License-Identifier: Apache-2.0 */
/*
 * C's arithmetic operators, each applied to the same seeded operands and summed up in a digest.
 * tests/host/arith shows that the expected digests are those of the host's hardware; the firmware
 * must then reach them through Duet's routines and libgcc's.
 */
#ifndef OPERATORS_H
#define OPERATORS_H

#include <stddef.h>

/* Prints a line for each operator whose digest is wrong, and returns their number. Call it once. */
size_t operators_count_wrong(void);

#endif
