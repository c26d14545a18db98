/* SPDX-License-Identifier: Apache-2.0 */
/* The secure buffers that a call's data passes through, on its way from the guest and back. */
#ifndef DUET_SERVICES_CRYPTO_STAGING_H
#define DUET_SERVICES_CRYPTO_STAGING_H

#include "call.h"

/* Longer data goes through in pieces of at most this size. The rest is room for a nonce, a block
 * and a tag.
 */
#define STAGING_PIECE ((DUET_CRYPTO_BUFFER_SIZE - 64) / 64 * 64)

/* Returns a copy that lasts until duet_staging_wipe(), or NULL if there is no room. */
const uint8_t *duet_staging_copy(const uint8_t *data, size_t size);

/*
 * Points the call's `output` at an empty buffer, as large as what is left of the guest's, at most.
 */
void duet_staging_open_output(struct call *call);

/* Moves what has been written there to the guest, and opens it again. */
void duet_staging_deliver(struct call *call);

/* Zeroes what a call that has failed after all has delivered. */
void duet_staging_retract(struct call *call);

void duet_staging_wipe(const struct call *call);

/* psa_cipher_update() or psa_aead_update(). */
typedef psa_status_t duet_update_t(struct operation *operation, const uint8_t *input,
                                   size_t input_length, uint8_t *output, size_t output_size,
                                   size_t *output_length);

enum fate {
    DELIVER,
    DISCARD,
};

/*
 * Passes `input`, which is the guest's memory, through `update` in copied pieces. The last piece's
 * result stays in the call's `output`, so a call of one piece delivers nothing until it succeeds.
 */
psa_status_t duet_staging_pump(struct call *call, duet_update_t *update,
                               struct operation *operation, const uint8_t *input, size_t size,
                               enum fate fate);

#endif
