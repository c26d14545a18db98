/* SPDX-License-Identifier: Apache-2.0 */
/*
 * One call of the cryptography service. service.c checks a request whole; the functions carry it
 * out, and never see a handle that the guest chose, or an address that has not been checked.
 */
#ifndef DUET_SERVICES_CRYPTO_CALL_H
#define DUET_SERVICES_CRYPTO_CALL_H

#include <duet/services/crypto_abi.h>
#include <psa/crypto.h>

#include "keys.h"
#include "operations.h"

struct call {
    struct duet_crypto_request request;
    struct key key;
    struct operation *operation;
    const uint8_t *input[DUET_CRYPTO_INPUTS]; /* secure copies, but for those that are UNCOPIED */
    uint8_t *output;                          /* secure */
    size_t room, written;                     /* of `output` */
    size_t delivered;                         /* bytes that the guest's buffer has received */
    psa_key_attributes_t attributes;          /* of a new key */
    psa_key_id_t new_key;
    struct duet_crypto_reply reply;
};

/* The arguments by which PSA takes a buffer. */
#define INPUT(n) call->input[n], call->request.input[n].size
#define OUTPUT   call->output, call->room, &call->written

#endif
