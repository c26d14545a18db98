/* SPDX-License-Identifier: Apache-2.0 */
/* Random numbers: Mbed TLS's CTR_DRBG, seeded and reseeded from the board's secure source. */
#include <duet/board.h>
#include <mbedtls/ctr_drbg.h>
#include <psa/crypto.h>

#include "port.h"

/* Bytes made while the lock is held. */
#define PIECE 128

static mbedtls_ctr_drbg_context generator;
static bool seeded;

/* Fails if the source is stuck. Any finer health test is the board's. */
static int gather(void *context, unsigned char *output, size_t size)
{
    uint32_t word = duet_board_random();
    bool changed = false;

    (void)context;
    for (size_t i = 0; i < size; i++) {
        if (i % 4 == 0) {
            uint32_t next = duet_board_random();

            changed |= next != word;
            word = next;
        }
        output[i] = (unsigned char)(word >> i % 4 * 8);
    }
    return changed ? 0 : -1;
}

bool duet_crypto_seed(void)
{
    if (!seeded) {
        mbedtls_ctr_drbg_init(&generator);
        seeded = !mbedtls_ctr_drbg_seed(&generator, gather, NULL, NULL, 0);
    }
    return seeded;
}

void duet_crypto_reseed_early(void)
{
    /* After a failure, the generator tries again by itself when it is due, and reports that. */
    if (generator.reseed_counter > MBEDTLS_CTR_DRBG_RESEED_INTERVAL / 2) {
        (void)mbedtls_ctr_drbg_reseed(&generator, NULL, 0);
    }
}

psa_status_t mbedtls_psa_external_get_random(mbedtls_psa_external_random_context_t *context,
                                             uint8_t *output, size_t output_size,
                                             size_t *output_length)
{
    (void)context;
    for (size_t done = 0; done < output_size; done += PIECE) {
        if (!duet_crypto_lock()) {
            return PSA_ERROR_BAD_STATE;
        }

        size_t left = output_size - done;
        bool made = seeded && !mbedtls_ctr_drbg_random(&generator, output + done,
                                                       left < PIECE ? left : PIECE);

        duet_crypto_unlock();
        if (!made) {
            return PSA_ERROR_INSUFFICIENT_ENTROPY;
        }
    }
    *output_length = output_size;
    return PSA_SUCCESS;
}
