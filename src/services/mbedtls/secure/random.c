/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Random numbers: Mbed TLS's CTR_DRBG, seeded and reseeded from the board's secure source. The
 * guest has a generator of its own, so no secure thread waits while that one works or reseeds.
 */
#include <duet/board.h>
#include <mbedtls/ctr_drbg.h>
#include <psa/crypto.h>

#include "arena.h"
#include "lock.h"

/* Bytes that a secure thread makes while it holds `secure_lock`. */
#define LOCKED_PIECE 128

struct generator {
    mbedtls_ctr_drbg_context context;
    bool seeded;
};

static struct generator guest_generator, secure_generator;
static struct duet_service_lock secure_lock, source_lock;

/* A board's source need not be reentrant. */
static uint32_t read_source(void)
{
    duet_service_lock_or_panic(&source_lock);

    uint32_t word = duet_board_random();

    duet_service_unlock(&source_lock);
    return word;
}

/* Fails if the source is stuck. Any finer health test is the board's. */
static int gather(void *context, unsigned char *output, size_t size)
{
    uint32_t word = read_source();
    bool changed = false;

    (void)context;
    for (size_t i = 0; i < size; i++) {
        if (i % 4 == 0) {
            uint32_t next = read_source();

            changed |= next != word;
            word = next;
        }
        output[i] = (unsigned char)(word >> i % 4 * 8);
    }
    return changed ? 0 : -1;
}

static psa_status_t generate(struct generator *generator, uint8_t *output, size_t size)
{
    if (!generator->seeded) {
        mbedtls_ctr_drbg_init(&generator->context);
        generator->seeded = !mbedtls_ctr_drbg_seed(&generator->context, gather, NULL, NULL, 0);
    }
    return generator->seeded && !mbedtls_ctr_drbg_random(&generator->context, output, size)
               ? PSA_SUCCESS
               : PSA_ERROR_INSUFFICIENT_ENTROPY;
}

static psa_status_t generate_locked(uint8_t *output, size_t size)
{
    if (!duet_service_lock(&secure_lock)) {
        return PSA_ERROR_BAD_STATE;
    }

    psa_status_t status = generate(&secure_generator, output, size);

    duet_service_unlock(&secure_lock);
    return status;
}

psa_status_t mbedtls_psa_external_get_random(mbedtls_psa_external_random_context_t *context,
                                             uint8_t *output, size_t output_size,
                                             size_t *output_length)
{
    bool for_guest = duet_crypto_is_guest_work();
    size_t most = for_guest ? MBEDTLS_CTR_DRBG_MAX_REQUEST : LOCKED_PIECE;
    psa_status_t status = PSA_SUCCESS;

    (void)context;
    for (size_t done = 0; done < output_size && status == PSA_SUCCESS; done += most) {
        size_t size = output_size - done < most ? output_size - done : most;

        status = for_guest ? generate(&guest_generator, output + done, size)
                           : generate_locked(output + done, size);
    }
    *output_length = output_size;
    return status;
}
