/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Mbed TLS's memory: one arena for secure threads and one for the guest, so that neither can fill
 * or fragment the other's.
 */
#ifndef DUET_SERVICES_MBEDTLS_ARENA_H
#define DUET_SERVICES_MBEDTLS_ARENA_H

#include <stdbool.h>

#include <mbedtls/build_info.h>

/* In bytes: the most that one key of the guest's keeps in its arena, and one operation. */
#define DUET_CRYPTO_KEY_BLOCK        256
#define DUET_CRYPTO_OPERATION_BLOCKS 384

/* In bytes: what the largest call, an ECDSA verification, needs while it runs, with a margin. */
#ifdef PSA_WANT_ECC_SECP_R1_384
#define DUET_CRYPTO_WORKING_SIZE 7168
#else
#define DUET_CRYPTO_WORKING_SIZE 5120
#endif

/* Until this is called, only the guest's arena exists. */
void duet_crypto_open_secure_arena(void);

/*
 * Between these two the caller works for the guest: it uses the guest's arena and generator, and
 * needs no lock for them. Returns false, having changed nothing, unless the caller is the lender
 * and no such work is in progress.
 */
bool duet_crypto_begin_guest_work(void);
void duet_crypto_end_guest_work(void);

/* Whether the caller is between them. */
bool duet_crypto_is_guest_work(void);

#endif
