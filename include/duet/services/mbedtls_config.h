/* SPDX-License-Identifier: Apache-2.0 */
/* Mbed TLS's configuration. Both worlds read it, through <psa/crypto.h>. */
#ifndef DUET_SERVICES_MBEDTLS_CONFIG_H
#define DUET_SERVICES_MBEDTLS_CONFIG_H

#include <stddef.h>

#include <duet/config.h>

/* ---- What the PSA API offers ---- */
#define MBEDTLS_PSA_CRYPTO_C
#define MBEDTLS_PSA_CRYPTO_CONFIG
#define MBEDTLS_PSA_CRYPTO_CONFIG_FILE "duet/services/mbedtls_config.h"
#define MBEDTLS_DEPRECATED_REMOVED

#define PSA_WANT_ALG_DETERMINISTIC_ECDSA 1
#define PSA_WANT_ALG_ECDSA               1
#define PSA_WANT_ALG_GCM                 1
#define PSA_WANT_ALG_HKDF                1
#define PSA_WANT_ALG_HMAC                1
#define PSA_WANT_ALG_SHA_256             1
#define PSA_WANT_ECC_SECP_R1_256         1
#define PSA_WANT_KEY_TYPE_AES            1
#define PSA_WANT_KEY_TYPE_DERIVE         1
#define PSA_WANT_KEY_TYPE_ECC_KEY_PAIR   1
#define PSA_WANT_KEY_TYPE_ECC_PUBLIC_KEY 1
#define PSA_WANT_KEY_TYPE_HMAC           1
#define PSA_WANT_KEY_TYPE_RAW_DATA       1

/* ---- The modules behind it ---- */
#define MBEDTLS_AES_C
#define MBEDTLS_ASN1_PARSE_C
#define MBEDTLS_ASN1_WRITE_C
#define MBEDTLS_BIGNUM_C
#define MBEDTLS_CIPHER_C
#define MBEDTLS_CTR_DRBG_C
#define MBEDTLS_ECDSA_C
#define MBEDTLS_ECDSA_DETERMINISTIC
#define MBEDTLS_ECP_C
#define MBEDTLS_ECP_DP_SECP256R1_ENABLED
#define MBEDTLS_GCM_C
#define MBEDTLS_HMAC_DRBG_C
#define MBEDTLS_MD_C
#define MBEDTLS_SHA256_C

/* Tables in RAM would be filled at first use, which two threads could race to. */
#define MBEDTLS_AES_ROM_TABLES
#define MBEDTLS_ECP_NIST_OPTIM
/* PSA loads the curve anew for each call, so a table of its base point would never be reused. */
#define MBEDTLS_ECP_FIXED_POINT_OPTIM 0
/* PSA blinds every secret scalar with the real generator. Verification has no secret to blind. */
#define MBEDTLS_ECP_NO_INTERNAL_RNG
/* The compiler would call a library routine for each of these. */
#define MBEDTLS_NO_64BIT_MULTIPLICATION
#define MBEDTLS_NO_UDBL_DIVISION

/* ---- The platform: src/services/mbedtls ---- */
#define MBEDTLS_PSA_CRYPTO_EXTERNAL_RNG
#define MBEDTLS_PLATFORM_C
#define MBEDTLS_PLATFORM_MEMORY
#define MBEDTLS_PLATFORM_CALLOC_MACRO duet_crypto_calloc
#define MBEDTLS_PLATFORM_FREE_MACRO   duet_crypto_free

/* Only psa_crypto_slot_management.c depends on this, and it is compiled with each image. */
#define MBEDTLS_PSA_KEY_SLOT_COUNT \
    (DUET_CRYPTO_SECURE_KEYS + DUET_CRYPTO_GRANTS + DUET_CRYPTO_GUEST_KEYS)

#ifdef __cplusplus
extern "C" {
#endif

/* For Mbed TLS alone. */
void *duet_crypto_calloc(size_t count, size_t size);
void duet_crypto_free(void *memory);

#ifdef __cplusplus
}
#endif

#include <mbedtls/check_config.h>

#endif
