/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Keys that S-World has granted. Each is a copy with a narrower policy, so Mbed TLS enforces the
 * grant, and nothing that becomes of the original can point it at another key.
 */
#include "grants.h"

#include <duet/services/crypto.h>

#include "operations.h"
#include "services/mbedtls/secure/arena.h"
#include "services/mbedtls/secure/lock.h"

_Static_assert(DUET_CRYPTO_GRANTS <= 32, "each grant has a bit in a word");

/* Under duet_keys_lock. One that has an `id` and no `handle` is revoked and not yet wiped. */
static struct key grants[DUET_CRYPTO_GRANTS];
static bool serving;

#define END (grants + DUET_CRYPTO_GRANTS)

static struct key *find(uint32_t handle)
{
    for (struct key *grant = grants; handle && grant < END; grant++) {
        if (grant->handle == handle) {
            return grant;
        }
    }
    return NULL;
}

static struct key *find_revoked(void)
{
    for (struct key *grant = grants; grant < END; grant++) {
        if (grant->id && !grant->handle) {
            return grant;
        }
    }
    return NULL;
}

/* By whoever owns the guest's operations. Nobody else touches a grant that is revoked. */
static void wipe(struct key *grant)
{
    duet_crypto_close_operations_of(grant->grant);
    psa_destroy_key(grant->id);
    duet_service_lock_or_panic(&duet_keys_lock);
    *grant = (struct key){0};
    duet_service_unlock(&duet_keys_lock);
}

static psa_status_t add(psa_key_id_t id, psa_key_id_t key, psa_key_usage_t usage,
                        psa_algorithm_t algorithm)
{
    psa_key_attributes_t original = PSA_KEY_ATTRIBUTES_INIT;
    psa_key_attributes_t granted = PSA_KEY_ATTRIBUTES_INIT;
    psa_status_t status = psa_get_key_attributes(key, &original);
    struct key *grant = grants;

    if (status != PSA_SUCCESS) {
        return status;
    }
    /* psa_copy_key() would drop the excess in silence. */
    if (usage & ~psa_get_key_usage_flags(&original)) {
        return PSA_ERROR_NOT_PERMITTED;
    }
    if (find(id)) {
        return PSA_ERROR_ALREADY_EXISTS;
    }
    while (grant < END && grant->id) {
        grant++;
    }
    if (grant == END) {
        return PSA_ERROR_INSUFFICIENT_MEMORY;
    }
    psa_set_key_usage_flags(&granted, usage);
    psa_set_key_algorithm(&granted, algorithm);
    status = psa_copy_key(key, &granted, &grant->id);
    if (status == PSA_SUCCESS) {
        grant->handle = id;
        grant->grant = 1U << (grant - grants);
    }
    return status;
}

psa_status_t duet_crypto_grant(psa_key_id_t id, psa_key_id_t key, psa_key_usage_t usage,
                               psa_algorithm_t algorithm)
{
    if (!is_persistent_id(id)) {
        return PSA_ERROR_INVALID_ARGUMENT;
    }
    if (!duet_service_lock(&duet_keys_lock)) {
        return PSA_ERROR_BAD_STATE;
    }

    psa_status_t status = add(id, key, usage, algorithm);

    duet_service_unlock(&duet_keys_lock);
    return status;
}

psa_status_t duet_crypto_revoke(psa_key_id_t id)
{
    if (!duet_service_lock(&duet_keys_lock)) {
        return PSA_ERROR_BAD_STATE;
    }

    struct key *grant = find(id);

    if (grant) {
        grant->handle = 0;
    }
    if (grant && !serving) {
        wipe(grant);
    }
    duet_service_unlock(&duet_keys_lock);
    return grant ? PSA_SUCCESS : PSA_ERROR_INVALID_HANDLE;
}

bool duet_crypto_find_grant(uint32_t handle, struct key *key)
{
    duet_service_lock_or_panic(&duet_keys_lock);

    const struct key *grant = find(handle);

    if (grant) {
        *key = *grant;
    }
    duet_service_unlock(&duet_keys_lock);
    return grant;
}

void duet_crypto_enter(void)
{
    duet_service_lock_or_panic(&duet_keys_lock);
    serving = true;
    duet_service_unlock(&duet_keys_lock);
    duet_crypto_begin_guest_work();
}

/* It wipes without the lock, for which secure threads may be waiting. */
void duet_crypto_leave(void)
{
    for (;;) {
        duet_service_lock_or_panic(&duet_keys_lock);

        struct key *revoked = find_revoked();

        serving = revoked;
        duet_service_unlock(&duet_keys_lock);
        if (!revoked) {
            break;
        }
        wipe(revoked);
    }
    duet_crypto_end_guest_work();
}
