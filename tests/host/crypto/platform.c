/* SPDX-License-Identifier: Apache-2.0 */
#include "platform.h"

#include <stdlib.h>
#include <string.h>

#include <duet/buffer.h>
#include <duet/long_service.h>
#include <psa/crypto.h>

#include "monitor/range.h"
#include "services/mbedtls/secure/arena.h"
#include "services/mbedtls/secure/lock.h"

struct guest guest;
int allocated;
struct duet_service_lock duet_keys_lock;

bool duet_guest_allows(uint32_t address, uint32_t size, uint32_t writing)
{
    (void)writing;
    return !size || duet_range_contains((uint32_t)(uintptr_t)&guest, sizeof guest, address, size);
}

int duet_guest_copy(void *destination, const void *source, uint32_t size, uint32_t writing)
{
    if (!duet_guest_allows((uint32_t)(uintptr_t)(writing ? destination : source), size, writing)) {
        return DUET_ERROR_DENIED;
    }
    if (size) {
        memcpy(destination, source, size);
    }
    return DUET_OK;
}

int32_t duet_long_service_call_(const struct duet_long_call_ *call)
{
    return ((__typeof__(duet_crypto_call_service) *)call->service)(
        call->arguments[0], call->arguments[1], (duet_guest_ptr_t){call->arguments[2]});
}

void *duet_crypto_calloc(size_t count, size_t size)
{
    allocated++;
    return calloc(count, size);
}

void duet_crypto_free(void *memory)
{
    allocated -= memory != NULL;
    free(memory);
}

psa_status_t mbedtls_psa_external_get_random(mbedtls_psa_external_random_context_t *context,
                                             uint8_t *output, size_t output_size,
                                             size_t *output_length)
{
    (void)context;
    memset(output, 0x5a, output_size);
    *output_length = output_size;
    return PSA_SUCCESS;
}

/* There is one thread, and one heap. */

bool duet_service_lock(struct duet_service_lock *lock)
{
    return lock;
}

void duet_service_lock_or_panic(struct duet_service_lock *lock)
{
    (void)lock;
}

void duet_service_unlock(struct duet_service_lock *lock)
{
    (void)lock;
}

void duet_crypto_open_secure_arena(void)
{
}

bool duet_crypto_begin_guest_work(void)
{
    return true;
}

void duet_crypto_end_guest_work(void)
{
}
