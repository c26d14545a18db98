/* SPDX-License-Identifier: Apache-2.0 */
/* The groups of rules and readings, in the order in which they must be tried. */
#ifndef DUET_PROBE_TRIALS_H
#define DUET_PROBE_TRIALS_H

#include <stdbool.h>

/* Returns false if N-World cannot be entered and left, which all else needs. */
bool probe_worlds(void);
void probe_entries(void);
void probe_memory(void);
void probe_guest_state(void);

/* What these lock stays locked until reset. */
void probe_locks(void);

#endif
