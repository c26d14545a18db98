/* SPDX-License-Identifier: Apache-2.0 */
/* Gives Mbed TLS its mutexes and its arena, before any code of the application's runs. */
#include <mbedtls/threading.h>

#include "arena.h"
#include "lock.h"

/* Every other mutex belongs to a generator that has one user, or to random.c, which has a lock. */
static bool is_shared(const mbedtls_threading_mutex_t *mutex)
{
    return mutex == &mbedtls_threading_key_slot_mutex ||
           mutex == &mbedtls_threading_psa_globaldata_mutex ||
           mutex == &mbedtls_threading_psa_rngdata_mutex;
}

static void nothing_to_do(mbedtls_threading_mutex_t *mutex)
{
    (void)mutex;
}

static int lock(mbedtls_threading_mutex_t *mutex)
{
    return !is_shared(mutex) || duet_service_lock(&duet_keys_lock)
               ? 0
               : MBEDTLS_ERR_THREADING_MUTEX_ERROR;
}

static int unlock(mbedtls_threading_mutex_t *mutex)
{
    if (is_shared(mutex)) {
        duet_service_unlock(&duet_keys_lock);
    }
    return 0;
}

/* 101 is the first priority that the compiler does not reserve. */
__attribute__((constructor(101))) static void start(void)
{
    mbedtls_threading_set_alt(nothing_to_do, nothing_to_do, lock, unlock);
    duet_crypto_open_secure_arena();
}
