/* SPDX-License-Identifier: Apache-2.0 */
/* Mbed TLS below its PSA layer, which an image that only verifies its guest need not link. */
#include "primitives.h"

#include <mbedtls/ecdsa.h>
#include <mbedtls/sha256.h>

#include "services/mbedtls/secure/arena.h"

bool duet_verify_sha256(const uint8_t *data, size_t size, uint8_t hash[HASH_SIZE])
{
    return !mbedtls_sha256(data, size, hash, 0);
}

bool duet_verify_ecdsa(const uint8_t point[POINT_SIZE], const uint8_t hash[HASH_SIZE],
                       const uint8_t signature[SIGNATURE_SIZE])
{
    mbedtls_ecp_group curve;
    mbedtls_ecp_point key;
    mbedtls_mpi r, s;

    mbedtls_ecp_group_init(&curve);
    mbedtls_ecp_point_init(&key);
    mbedtls_mpi_init(&r);
    mbedtls_mpi_init(&s);

    /* The guest's arena has room for this, whatever secure threads have done to theirs. */
    bool began = duet_crypto_begin_guest_work();

    bool valid = !mbedtls_ecp_group_load(&curve, MBEDTLS_ECP_DP_SECP256R1) &&
                 !mbedtls_ecp_point_read_binary(&curve, &key, point, POINT_SIZE) &&
                 !mbedtls_ecp_check_pubkey(&curve, &key) &&
                 !mbedtls_mpi_read_binary(&r, signature, SCALAR_SIZE) &&
                 !mbedtls_mpi_read_binary(&s, signature + SCALAR_SIZE, SCALAR_SIZE) &&
                 !mbedtls_ecdsa_verify(&curve, hash, HASH_SIZE, &key, &r, &s);

    mbedtls_mpi_free(&s);
    mbedtls_mpi_free(&r);
    mbedtls_ecp_point_free(&key);
    mbedtls_ecp_group_free(&curve);
    if (began) {
        duet_crypto_end_guest_work();
    }
    return valid;
}
