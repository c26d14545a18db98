/* SPDX-License-Identifier: Apache-2.0 */
/*
 * A mutex for services that work with or without a kernel. It starts as zeros, nests, and inherits
 * priority. A long service is not parked while it holds one.
 */
#ifndef DUET_SERVICES_MBEDTLS_LOCK_H
#define DUET_SERVICES_MBEDTLS_LOCK_H

#include <stdbool.h>

#include <cmsis_os2.h>
#include <duet/kernel.h>

struct duet_service_lock {
    osMutexId_t mutex;
    duet_mutex_cb_t memory;
};

/*
 * Covers Mbed TLS's table of keys, and the grants. Nobody computes with a key while holding it.
 * The order of locks is: this one, the flash's, the secure generator's, and last any other.
 */
extern struct duet_service_lock duet_keys_lock;

/* Fails where the caller would have to wait and cannot, and in an ISR. */
bool duet_service_lock(struct duet_service_lock *lock);

/* For where there is no way to fail. */
void duet_service_lock_or_panic(struct duet_service_lock *lock);

void duet_service_unlock(struct duet_service_lock *lock);

#endif
