/* SPDX-License-Identifier: Apache-2.0 */
/* How long a guest that keeps crashing waits for its next start. */
#ifndef DUET_MONITOR_BACKOFF_H
#define DUET_MONITOR_BACKOFF_H

#include <stdbool.h>

/* In the lender: a run begins, or one has crashed and a wait begins. */
void duet_backoff_note_start(void);
void duet_backoff_begin(void);

/* Any context, once duet_backoff_begin() has returned. */
bool duet_backoff_is_over(void);

#endif
