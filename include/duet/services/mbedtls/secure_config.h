/* SPDX-License-Identifier: Apache-2.0 */
/* Not public: Mbed TLS's configuration in S-World. */
#ifndef DUET_SERVICES_MBEDTLS_SECURE_CONFIG_H
#define DUET_SERVICES_MBEDTLS_SECURE_CONFIG_H

#include <stddef.h>

#include <duet/config.h>

#define MBEDTLS_PSA_CRYPTO_C
/* The service makes the copies that are needed, and secure threads trust their own buffers. */
#define MBEDTLS_PSA_ASSUME_EXCLUSIVE_BUFFERS
/* One call of the guest's may have two persistent keys in memory. */
#define MBEDTLS_PSA_KEY_SLOT_COUNT \
    (DUET_CRYPTO_SECURE_KEYS + DUET_CRYPTO_GRANTS + DUET_CRYPTO_GUEST_KEYS + 2)

/* ---- Random numbers ---- */
#define MBEDTLS_PSA_CRYPTO_EXTERNAL_RNG
#define MBEDTLS_AES_C
#define MBEDTLS_CTR_DRBG_C
/* This sizes two buffers on the stack, and a reseeding can fall due at the bottom of any call. */
#define MBEDTLS_CTR_DRBG_MAX_SEED_INPUT 96

/* ---- Speed ---- */
/* Tables in RAM would be filled at first use, which two threads could race to. */
#define MBEDTLS_AES_ROM_TABLES
#define MBEDTLS_ECP_NIST_OPTIM
/* Without it, every step that must take constant time reads a volatile variable. */
#define MBEDTLS_HAVE_ASM
/* This also turns 64-bit products off, for each of which the compiler would call its library. */
#if !defined(__XCHAL_HAVE_MUL32_HIGH) || !__XCHAL_HAVE_MUL32_HIGH
#define MBEDTLS_NO_UDBL_DIVISION
#endif

/* ---- Size ---- */
#if !defined(PSA_WANT_ALG_CBC_PKCS7) && !defined(PSA_WANT_ALG_ECB_NO_PADDING)
#define MBEDTLS_BLOCK_CIPHER_NO_DECRYPT
#endif

/* ---- The platform: src/services/mbedtls ---- */
#define MBEDTLS_THREADING_C
#define MBEDTLS_THREADING_ALT
#define MBEDTLS_PLATFORM_C
#define MBEDTLS_PLATFORM_MEMORY
#define MBEDTLS_PLATFORM_CALLOC_MACRO duet_crypto_calloc
#define MBEDTLS_PLATFORM_FREE_MACRO   duet_crypto_free

#ifdef __cplusplus
extern "C" {
#endif

/* For Mbed TLS alone. */
void *duet_crypto_calloc(size_t count, size_t size);
void duet_crypto_free(void *memory);

#ifdef __cplusplus
}
#endif

#endif
