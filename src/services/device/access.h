/* SPDX-License-Identifier: Apache-2.0 */
/* Sharing the flash between threads, and waiting for it. S-World, with or without a kernel. */
#ifndef DUET_SERVICES_DEVICE_ACCESS_H
#define DUET_SERVICES_DEVICE_ACCESS_H

#include <stdbool.h>

/*
 * A mutex that nests and inherits priority. The flash is idle when this returns true. It returns
 * false where the caller cannot wait.
 */
bool duet_flash_lock(void);
void duet_flash_unlock(void);

/* Only the mutex, for a caller that can cope with a busy flash. */
bool duet_flash_lock_at_once(void);

/* Waits for the flash, asleep if that is `lengthy`. Returns false if it stays busy. */
bool duet_flash_await(bool lengthy);

/* No erase takes this long, in counts of duet_time_now(). */
#define DUET_FLASH_PATIENCE (20ULL * DUET_TIME_HZ)

#endif
