/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Mbed TLS in S-World.
 *
 * Its PSA layer keeps one table of keys and has no locking. One mutex therefore covers every call
 * that touches the table, and is let go while a driver computes: the driver works on the caller's
 * memory and on a key that Mbed TLS has pinned. So no thread waits for another's signature.
 */
#ifndef DUET_SERVICES_MBEDTLS_PORT_H
#define DUET_SERVICES_MBEDTLS_PORT_H

#include <stdbool.h>

/* In bytes: the most that one key or operation of the guest's keeps in its arena. */
#define DUET_CRYPTO_GUEST_BLOCK 256

/* In bytes: what the largest call, an ECDSA verification, needs while it runs, with a margin. */
#define DUET_CRYPTO_WORKING_SIZE 6144

/* Nests. Fails where the caller would have to wait and cannot, and in an ISR. */
bool duet_crypto_lock(void);

/* For where there is no way to fail. */
void duet_crypto_lock_or_panic(void);

void duet_crypto_unlock(void);

bool duet_crypto_holds_lock(void);

/* Seeds the generator unless it is seeded, and returns whether it is. Locked. */
bool duet_crypto_seed(void);

/*
 * Reseeds the generator if it is halfway to being due. Locked. Reseeding takes much stack, so it is
 * done before a call and not at the bottom of a signature.
 */
void duet_crypto_reseed_early(void);

/* Until this is called, only the guest's arena exists. Locked. */
void duet_crypto_open_secure_arena(void);

/*
 * While `on`, the calling thread allocates from the guest's arena, without the lock. Only the
 * lending thread may ask.
 */
void duet_crypto_charge_guest(bool on);

#endif
