/* SPDX-License-Identifier: Apache-2.0 */
/* A single-part call of any length becomes a multi-part operation on the service's own stack. */
#include "ciphers.h"

#include "staging.h"

enum {
    NONCE,
    HEADER,
    TEXT,
};

static psa_status_t update_cipher(struct operation *operation, const uint8_t *input,
                                  size_t input_length, uint8_t *output, size_t output_size,
                                  size_t *output_length)
{
    return psa_cipher_update(&operation->cipher, input, input_length, output, output_size,
                             output_length);
}

static psa_status_t update_aead(struct operation *operation, const uint8_t *input,
                                size_t input_length, uint8_t *output, size_t output_size,
                                size_t *output_length)
{
    return psa_aead_update(&operation->aead, input, input_length, output, output_size,
                           output_length);
}

psa_status_t duet_crypto_cipher_update(struct call *call)
{
    return duet_staging_pump(call, update_cipher, call->operation, INPUT(0), DELIVER);
}

psa_status_t duet_crypto_aead_update(struct call *call)
{
    return duet_staging_pump(call, update_aead, call->operation, INPUT(0), DELIVER);
}

/* ---- Unauthenticated ---- */

/* Goes on from `status` with what follows the first `skipped` bytes, and closes the operation. */
static psa_status_t finish_cipher(struct call *call, struct operation *operation, size_t skipped,
                                  psa_status_t status)
{
    size_t last = 0;

    if (status == PSA_SUCCESS) {
        status = duet_staging_pump(call, update_cipher, operation, call->input[0] + skipped,
                                   call->request.input[0].size - skipped, DELIVER);
    }
    if (status == PSA_SUCCESS) {
        status = psa_cipher_finish(&operation->cipher, call->output + call->written,
                                   call->room - call->written, &last);
    }
    call->written += last;
    duet_crypto_close_operation(operation);
    return status;
}

/* Of an operation that has been set up. */
static size_t iv_size(const struct operation *operation)
{
    return operation->cipher.MBEDTLS_PRIVATE(default_iv_length);
}

psa_status_t duet_crypto_cipher_encrypt(struct call *call)
{
    struct operation operation = {.kind = CIPHER, .cipher = PSA_CIPHER_OPERATION_INIT};
    psa_status_t status =
        psa_cipher_encrypt_setup(&operation.cipher, call->key.id, call->request.algorithm);

    if (status == PSA_SUCCESS && iv_size(&operation)) {
        status = psa_cipher_generate_iv(&operation.cipher, OUTPUT);
    }
    return finish_cipher(call, &operation, 0, status);
}

psa_status_t duet_crypto_cipher_decrypt(struct call *call)
{
    struct operation operation = {.kind = CIPHER, .cipher = PSA_CIPHER_OPERATION_INIT};
    psa_status_t status =
        psa_cipher_decrypt_setup(&operation.cipher, call->key.id, call->request.algorithm);
    size_t size = iv_size(&operation);

    if (status == PSA_SUCCESS && size > call->request.input[0].size) {
        status = PSA_ERROR_INVALID_ARGUMENT;
    }
    if (status == PSA_SUCCESS && size) {
        const uint8_t *iv = duet_staging_copy(call->input[0], size);

        status =
            iv ? psa_cipher_set_iv(&operation.cipher, iv, size) : PSA_ERROR_INSUFFICIENT_MEMORY;
    }
    return finish_cipher(call, &operation, size, status);
}

/* ---- Authenticated ---- */

/* Replaces a text that fits by its copy. Returns false if it must go in pieces. */
static bool copy_text(struct call *call)
{
    size_t size = call->request.input[TEXT].size;
    const uint8_t *copy =
        size <= STAGING_PIECE + PSA_AEAD_TAG_MAX_SIZE ? duet_staging_copy(INPUT(TEXT)) : NULL;

    if (copy) {
        call->input[TEXT] = copy;
    }
    return copy;
}

/* All between an operation's set-up and its tag. */
static psa_status_t absorb(struct call *call, struct operation *operation, size_t text_size,
                           enum fate fate)
{
    psa_status_t status =
        psa_aead_set_lengths(&operation->aead, call->request.input[HEADER].size, text_size);

    if (status == PSA_SUCCESS) {
        status = psa_aead_set_nonce(&operation->aead, INPUT(NONCE));
    }
    if (status == PSA_SUCCESS) {
        status = psa_aead_update_ad(&operation->aead, INPUT(HEADER));
    }
    if (status == PSA_SUCCESS) {
        status = call->request.output.size < text_size
                     ? PSA_ERROR_BUFFER_TOO_SMALL
                     : duet_staging_pump(call, update_aead, operation, call->input[TEXT], text_size,
                                         fate);
    }
    return status;
}

psa_status_t duet_crypto_aead_encrypt(struct call *call)
{
    if (copy_text(call)) {
        return psa_aead_encrypt(call->key.id, call->request.algorithm, INPUT(NONCE), INPUT(HEADER),
                                INPUT(TEXT), OUTPUT);
    }

    struct operation operation = {.kind = AEAD, .aead = PSA_AEAD_OPERATION_INIT};
    psa_status_t status =
        psa_aead_encrypt_setup(&operation.aead, call->key.id, call->request.algorithm);
    size_t none, tag_size = 0;

    if (status == PSA_SUCCESS) {
        status = absorb(call, &operation, call->request.input[TEXT].size, DELIVER);
    }
    if (status == PSA_SUCCESS) {
        status = psa_aead_finish(&operation.aead, NULL, 0, &none, call->output + call->written,
                                 call->room - call->written, &tag_size);
    }
    call->written += tag_size;
    duet_crypto_close_operation(&operation);
    return status;
}

static psa_status_t decrypt_in_pieces(struct call *call, enum fate fate)
{
    struct operation operation = {.kind = AEAD, .aead = PSA_AEAD_OPERATION_INIT};
    psa_status_t status =
        psa_aead_decrypt_setup(&operation.aead, call->key.id, call->request.algorithm);
    size_t tag_size = PSA_ALG_AEAD_GET_TAG_LENGTH(call->request.algorithm), none;
    size_t text_size = call->request.input[TEXT].size - tag_size;
    const uint8_t *tag = NULL;

    if (status == PSA_SUCCESS && tag_size > call->request.input[TEXT].size) {
        status = PSA_ERROR_INVALID_ARGUMENT;
    }
    if (status == PSA_SUCCESS) {
        tag = duet_staging_copy(call->input[TEXT] + text_size, tag_size);
        status = tag ? absorb(call, &operation, text_size, fate) : PSA_ERROR_INSUFFICIENT_MEMORY;
    }
    if (status == PSA_SUCCESS) {
        status = psa_aead_verify(&operation.aead, NULL, 0, &none, tag, tag_size);
    }
    duet_crypto_close_operation(&operation);
    return status;
}

/*
 * A long text is decrypted twice, so that no byte leaves S-World before the tag has been checked.
 * If the text changes in between, the second check fails. What was delivered until then rests on
 * the same key and the same copy of the nonce, so it tells no more than the authentic text does.
 */
psa_status_t duet_crypto_aead_decrypt(struct call *call)
{
    if (copy_text(call)) {
        return psa_aead_decrypt(call->key.id, call->request.algorithm, INPUT(NONCE), INPUT(HEADER),
                                INPUT(TEXT), OUTPUT);
    }

    psa_status_t status = decrypt_in_pieces(call, DISCARD);

    return status == PSA_SUCCESS ? decrypt_in_pieces(call, DELIVER) : status;
}
