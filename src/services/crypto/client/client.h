/* SPDX-License-Identifier: Apache-2.0 */
/* The guest's side of the cryptography service. It keeps no state, so it needs no lock. */
#ifndef DUET_SERVICES_CRYPTO_CLIENT_H
#define DUET_SERVICES_CRYPTO_CLIENT_H

#include <duet/services/crypto_abi.h>
#include <psa/crypto.h>

typedef struct duet_crypto_request request_t;

psa_status_t duet_client_call(enum duet_crypto_function function, request_t *request);

/* Also stores the reply's value, or 0 after a failure. */
psa_status_t duet_client_ask(enum duet_crypto_function function, request_t *request, size_t *value);

/* For a function that makes a key. */
psa_status_t duet_client_make_key(enum duet_crypto_function function, request_t *request,
                                  const psa_key_attributes_t *attributes, psa_key_id_t *key);

/*
 * The steps of an operation. `handle` is all that the caller's operation object holds, and is 0
 * unless the service has the operation open. `length` receives that of the output, and may be NULL.
 */
psa_status_t duet_client_open(enum duet_crypto_function function, uint32_t *handle,
                              request_t *request);
psa_status_t duet_client_step(enum duet_crypto_function function, uint32_t *handle,
                              request_t *request, size_t *length);
psa_status_t duet_client_finish(enum duet_crypto_function function, uint32_t *handle,
                                request_t *request, size_t *length);
psa_status_t duet_client_abort(uint32_t *handle);

/* Requests of the commonest shapes. */
#define WITH_KEY(id, alg)       (&(request_t){.key = (id), .algorithm = (alg)})
#define WITH_INPUT(data, size)  (&(request_t){.input = {{(data), (size)}}})
#define WITH_OUTPUT(data, size) (&(request_t){.output = {(data), (size)}})

#endif
