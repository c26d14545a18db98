/* SPDX-License-Identifier: Apache-2.0 */
/* What each world keeps in its own part of the flash. `owner` makes the two worlds' differ. */
#ifndef CONTENTS_H
#define CONTENTS_H

#include <stdint.h>

/* On a new device. */
void contents_write(char owner);

/* Panics unless all of it is there, as it was written. */
void contents_check(char owner);

/* Adds one to a stored count, and returns that. */
uint32_t contents_count_start(void);

#endif
