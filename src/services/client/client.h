/* SPDX-License-Identifier: Apache-2.0 */
/* The guest's side of the cryptography service. It keeps no state, so it needs no lock. */
#ifndef DUET_SERVICES_CLIENT_H
#define DUET_SERVICES_CLIENT_H

#include <duet/services/crypto_abi.h>
#include <psa/crypto.h>

typedef struct duet_crypto_request request_t;

psa_status_t duet_client_call(enum duet_crypto_function function, request_t *request);

/* Also stores the reply's value, or 0 after a failure. */
psa_status_t duet_client_ask(enum duet_crypto_function function, request_t *request, size_t *value);

/* For a function that makes a key. */
psa_status_t duet_client_make_key(enum duet_crypto_function function, request_t *request,
                                  const psa_key_attributes_t *attributes, psa_key_id_t *key);

/* For a function that fills its output: has it do so in pieces. A failure zeroes those. */
psa_status_t duet_client_fill(enum duet_crypto_function function, uint32_t operation,
                              uint8_t *output, size_t size);

/*
 * The steps of a hash or a MAC. `handle` is a word in the caller's operation object, and is 0
 * unless the service holds the operation open.
 */
psa_status_t duet_client_open(enum duet_crypto_function function, request_t *request,
                              unsigned *handle);
psa_status_t duet_client_update(enum duet_crypto_function function, unsigned *handle,
                                const uint8_t *input, size_t length);
psa_status_t duet_client_finish(enum duet_crypto_function function, unsigned *handle,
                                uint8_t *output, size_t size, size_t *length);
psa_status_t duet_client_verify(enum duet_crypto_function function, unsigned *handle,
                                const uint8_t *expected, size_t length);
psa_status_t duet_client_abort(unsigned *handle);

#endif
