/* SPDX-License-Identifier: Apache-2.0 */
/* Sleep in S-World, and the clock that counts it. */
#ifndef DUET_MONITOR_SLEEP_H
#define DUET_MONITOR_SLEEP_H

#include <stdbool.h>

/* Masked. Sleeps until a mid interrupt has been served or, if asked, a low one is pending. */
void duet_sleep_masked(bool low_wakes);

#endif
