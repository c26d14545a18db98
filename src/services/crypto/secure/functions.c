/* SPDX-License-Identifier: Apache-2.0 */
/* What each function of the service does, once service.c has checked its request. */
#include "functions.h"

#include "../attributes.h"
#include "ciphers.h"
#include "staging.h"

static psa_status_t init(struct call *call)
{
    (void)call;
    return psa_crypto_init();
}

static psa_status_t free_all(struct call *call)
{
    (void)call;
    duet_crypto_close_operations();
    duet_crypto_destroy_keys();
    return PSA_SUCCESS;
}

/* Has `make` fill the guest's whole output buffer, a piece at a time. */
static psa_status_t fill(struct call *call, psa_status_t (*make)(struct call *))
{
    for (;;) {
        psa_status_t status = make(call);

        call->written = call->room;
        if (status != PSA_SUCCESS || call->delivered + call->written == call->request.output.size) {
            return status;
        }
        duet_staging_deliver(call);
    }
}

static psa_status_t random_piece(struct call *call)
{
    return psa_generate_random(call->output, call->room);
}

static psa_status_t generate_random(struct call *call)
{
    return fill(call, random_piece);
}

static psa_status_t import_key(struct call *call)
{
    if (call->request.input[0].size > DUET_CRYPTO_LONGEST_KEY) {
        return PSA_ERROR_NOT_SUPPORTED;
    }
    return psa_import_key(&call->attributes, INPUT(0), &call->new_key);
}

static psa_status_t generate_key(struct call *call)
{
    return psa_generate_key(&call->attributes, &call->new_key);
}

static psa_status_t copy_key(struct call *call)
{
    return psa_copy_key(call->key.id, &call->attributes, &call->new_key);
}

static psa_status_t get_key_attributes(struct call *call)
{
    psa_status_t status = psa_get_key_attributes(call->key.id, &call->attributes);

    call->reply.attributes = attributes_pack(&call->attributes);
    call->reply.attributes.id = call->key.handle;
    if (call->key.grant) {
        call->reply.attributes.lifetime = PSA_KEY_LIFETIME_FROM_PERSISTENCE_AND_LOCATION(
            PSA_KEY_PERSISTENCE_READ_ONLY, PSA_KEY_LOCATION_LOCAL_STORAGE);
    }
    return status;
}

static psa_status_t export_key(struct call *call)
{
    return psa_export_key(call->key.id, OUTPUT);
}

static psa_status_t export_public_key(struct call *call)
{
    return psa_export_public_key(call->key.id, OUTPUT);
}

static psa_status_t destroy_key(struct call *call)
{
    return call->key.grant ? PSA_ERROR_NOT_PERMITTED : duet_crypto_destroy_key(&call->key);
}

static psa_status_t abort_operation(struct call *call)
{
    struct operation *operation = duet_crypto_find_operation(call->request.operation);

    if (operation) {
        duet_crypto_close_operation(operation);
    }
    return PSA_SUCCESS;
}

static psa_status_t hash_compute(struct call *call)
{
    return psa_hash_compute(call->request.algorithm, INPUT(0), OUTPUT);
}

static psa_status_t hash_compare(struct call *call)
{
    return psa_hash_compare(call->request.algorithm, INPUT(0), INPUT(1));
}

static psa_status_t hash_setup(struct call *call)
{
    return psa_hash_setup(&call->operation->hash, call->request.algorithm);
}

static psa_status_t hash_clone(struct call *call)
{
    const struct operation *source = duet_crypto_find_operation(call->request.value);

    if (!source || source->kind != HASH) {
        return PSA_ERROR_BAD_STATE;
    }
    return psa_hash_clone(&source->hash, &call->operation->hash);
}

static psa_status_t hash_update(struct call *call)
{
    return psa_hash_update(&call->operation->hash, INPUT(0));
}

static psa_status_t hash_finish(struct call *call)
{
    return psa_hash_finish(&call->operation->hash, OUTPUT);
}

static psa_status_t hash_verify(struct call *call)
{
    return psa_hash_verify(&call->operation->hash, INPUT(0));
}

static psa_status_t mac_compute(struct call *call)
{
    return psa_mac_compute(call->key.id, call->request.algorithm, INPUT(0), OUTPUT);
}

static psa_status_t mac_verify(struct call *call)
{
    return psa_mac_verify(call->key.id, call->request.algorithm, INPUT(0), INPUT(1));
}

static psa_status_t mac_sign_setup(struct call *call)
{
    return psa_mac_sign_setup(&call->operation->mac, call->key.id, call->request.algorithm);
}

static psa_status_t mac_verify_setup(struct call *call)
{
    return psa_mac_verify_setup(&call->operation->mac, call->key.id, call->request.algorithm);
}

static psa_status_t mac_update(struct call *call)
{
    return psa_mac_update(&call->operation->mac, INPUT(0));
}

static psa_status_t mac_sign_finish(struct call *call)
{
    return psa_mac_sign_finish(&call->operation->mac, OUTPUT);
}

static psa_status_t mac_verify_finish(struct call *call)
{
    return psa_mac_verify_finish(&call->operation->mac, INPUT(0));
}

static psa_status_t cipher_encrypt_setup(struct call *call)
{
    return psa_cipher_encrypt_setup(&call->operation->cipher, call->key.id,
                                    call->request.algorithm);
}

static psa_status_t cipher_decrypt_setup(struct call *call)
{
    return psa_cipher_decrypt_setup(&call->operation->cipher, call->key.id,
                                    call->request.algorithm);
}

static psa_status_t cipher_generate_iv(struct call *call)
{
    return psa_cipher_generate_iv(&call->operation->cipher, OUTPUT);
}

static psa_status_t cipher_set_iv(struct call *call)
{
    return psa_cipher_set_iv(&call->operation->cipher, INPUT(0));
}

static psa_status_t cipher_finish(struct call *call)
{
    return psa_cipher_finish(&call->operation->cipher, OUTPUT);
}

static psa_status_t aead_encrypt_setup(struct call *call)
{
    return psa_aead_encrypt_setup(&call->operation->aead, call->key.id, call->request.algorithm);
}

/* Its updates come before the tag, so they would open any text under S-World's key. */
static psa_status_t aead_decrypt_setup(struct call *call)
{
    return call->key.grant ? PSA_ERROR_NOT_PERMITTED
                           : psa_aead_decrypt_setup(&call->operation->aead, call->key.id,
                                                    call->request.algorithm);
}

static psa_status_t aead_generate_nonce(struct call *call)
{
    return psa_aead_generate_nonce(&call->operation->aead, OUTPUT);
}

static psa_status_t aead_set_nonce(struct call *call)
{
    return psa_aead_set_nonce(&call->operation->aead, INPUT(0));
}

static psa_status_t aead_set_lengths(struct call *call)
{
    return psa_aead_set_lengths(&call->operation->aead, call->request.value,
                                call->request.second_value);
}

static psa_status_t aead_update_ad(struct call *call)
{
    return psa_aead_update_ad(&call->operation->aead, INPUT(0));
}

/* Mbed TLS's modes hold no text back, so the last step has none to give. */
static psa_status_t aead_finish(struct call *call)
{
    size_t none;

    return psa_aead_finish(&call->operation->aead, NULL, 0, &none, OUTPUT);
}

static psa_status_t aead_verify(struct call *call)
{
    size_t none;

    return psa_aead_verify(&call->operation->aead, NULL, 0, &none, INPUT(0));
}

static psa_status_t sign_hash(struct call *call)
{
    return psa_sign_hash(call->key.id, call->request.algorithm, INPUT(0), OUTPUT);
}

static psa_status_t verify_hash(struct call *call)
{
    return psa_verify_hash(call->key.id, call->request.algorithm, INPUT(0), INPUT(1));
}

static psa_status_t sign_message(struct call *call)
{
    return psa_sign_message(call->key.id, call->request.algorithm, INPUT(0), OUTPUT);
}

static psa_status_t verify_message(struct call *call)
{
    return psa_verify_message(call->key.id, call->request.algorithm, INPUT(0), INPUT(1));
}

static psa_status_t raw_key_agreement(struct call *call)
{
    return psa_raw_key_agreement(call->request.algorithm, call->key.id, INPUT(0), OUTPUT);
}

static psa_status_t derivation_setup(struct call *call)
{
    return psa_key_derivation_setup(&call->operation->derivation, call->request.algorithm);
}

static psa_status_t derivation_get_capacity(struct call *call)
{
    size_t capacity = 0;
    psa_status_t status = psa_key_derivation_get_capacity(&call->operation->derivation, &capacity);

    call->reply.value = capacity;
    return status;
}

static psa_status_t derivation_set_capacity(struct call *call)
{
    return psa_key_derivation_set_capacity(&call->operation->derivation, call->request.value);
}

static psa_status_t derivation_input_bytes(struct call *call)
{
    psa_key_derivation_step_t step = (psa_key_derivation_step_t)call->request.value;

    if (step == PSA_KEY_DERIVATION_INPUT_INFO &&
        call->request.input[0].size > DUET_CRYPTO_LONGEST_INFO) {
        return PSA_ERROR_NOT_SUPPORTED;
    }
    return psa_key_derivation_input_bytes(&call->operation->derivation, step, INPUT(0));
}

static psa_status_t derivation_input_key(struct call *call)
{
    return psa_key_derivation_input_key(
        &call->operation->derivation, (psa_key_derivation_step_t)call->request.value, call->key.id);
}

static psa_status_t derivation_key_agreement(struct call *call)
{
    return psa_key_derivation_key_agreement(&call->operation->derivation,
                                            (psa_key_derivation_step_t)call->request.value,
                                            call->key.id, INPUT(0));
}

static psa_status_t derived_piece(struct call *call)
{
    return psa_key_derivation_output_bytes(&call->operation->derivation, call->output, call->room);
}

static psa_status_t derivation_output_bytes(struct call *call)
{
    return fill(call, derived_piece);
}

static psa_status_t derivation_output_key(struct call *call)
{
    return psa_key_derivation_output_key(&call->attributes, &call->operation->derivation,
                                         &call->new_key);
}

/*
 * Leaves a function out of an image that has no algorithm of its family. CMake sets each to 0 or 1.
 */
#define WITH(family, function) (DUET_CRYPTO_HAS_##family ? (function) : NULL)

const struct function duet_crypto_functions[DUET_CRYPTO_FUNCTIONS] = {
    [DUET_CRYPTO_INIT] = {init, 0, NO_OPERATION},
    [DUET_CRYPTO_FREE] = {free_all, 0, NO_OPERATION},
    [DUET_CRYPTO_GENERATE_RANDOM] = {generate_random, 0, NO_OPERATION},
    [DUET_CRYPTO_IMPORT_KEY] = {import_key, MAKES_KEY, NO_OPERATION},
    [DUET_CRYPTO_GENERATE_KEY] = {generate_key, MAKES_KEY, NO_OPERATION},
    [DUET_CRYPTO_COPY_KEY] = {copy_key, USES_KEY | MAKES_KEY, NO_OPERATION},
    [DUET_CRYPTO_GET_KEY_ATTRIBUTES] = {get_key_attributes, USES_KEY, NO_OPERATION},
    [DUET_CRYPTO_EXPORT_KEY] = {export_key, USES_KEY, NO_OPERATION},
    [DUET_CRYPTO_EXPORT_PUBLIC_KEY] = {export_public_key, USES_KEY, NO_OPERATION},
    [DUET_CRYPTO_DESTROY_KEY] = {destroy_key, USES_KEY, NO_OPERATION},
    [DUET_CRYPTO_ABORT] = {abort_operation, 0, NO_OPERATION},
    [DUET_CRYPTO_HASH_COMPUTE] = {hash_compute, UNCOPIED(0), NO_OPERATION},
    [DUET_CRYPTO_HASH_COMPARE] = {hash_compare, UNCOPIED(0), NO_OPERATION},
    [DUET_CRYPTO_HASH_SETUP] = {hash_setup, OPENS, HASH},
    [DUET_CRYPTO_HASH_CLONE] = {hash_clone, OPENS, HASH},
    [DUET_CRYPTO_HASH_UPDATE] = {hash_update, UNCOPIED(0), HASH},
    [DUET_CRYPTO_HASH_FINISH] = {hash_finish, CLOSES, HASH},
    [DUET_CRYPTO_HASH_VERIFY] = {hash_verify, CLOSES, HASH},
    [DUET_CRYPTO_MAC_COMPUTE] = {WITH(MAC, mac_compute), USES_KEY | UNCOPIED(0), NO_OPERATION},
    [DUET_CRYPTO_MAC_VERIFY] = {WITH(MAC, mac_verify), USES_KEY | UNCOPIED(0), NO_OPERATION},
    [DUET_CRYPTO_MAC_SIGN_SETUP] = {WITH(MAC, mac_sign_setup), USES_KEY | OPENS, MAC},
    [DUET_CRYPTO_MAC_VERIFY_SETUP] = {WITH(MAC, mac_verify_setup), USES_KEY | OPENS, MAC},
    [DUET_CRYPTO_MAC_UPDATE] = {WITH(MAC, mac_update), UNCOPIED(0), MAC},
    [DUET_CRYPTO_MAC_SIGN_FINISH] = {WITH(MAC, mac_sign_finish), CLOSES, MAC},
    [DUET_CRYPTO_MAC_VERIFY_FINISH] = {WITH(MAC, mac_verify_finish), CLOSES, MAC},
    [DUET_CRYPTO_CIPHER_ENCRYPT] = {WITH(CIPHER, duet_crypto_cipher_encrypt),
                                    USES_KEY | UNCOPIED(0), NO_OPERATION},
    [DUET_CRYPTO_CIPHER_DECRYPT] = {WITH(CIPHER, duet_crypto_cipher_decrypt),
                                    USES_KEY | UNCOPIED(0), NO_OPERATION},
    [DUET_CRYPTO_CIPHER_ENCRYPT_SETUP] = {WITH(CIPHER, cipher_encrypt_setup), USES_KEY | OPENS,
                                          CIPHER},
    [DUET_CRYPTO_CIPHER_DECRYPT_SETUP] = {WITH(CIPHER, cipher_decrypt_setup), USES_KEY | OPENS,
                                          CIPHER},
    [DUET_CRYPTO_CIPHER_GENERATE_IV] = {WITH(CIPHER, cipher_generate_iv), 0, CIPHER},
    [DUET_CRYPTO_CIPHER_SET_IV] = {WITH(CIPHER, cipher_set_iv), 0, CIPHER},
    [DUET_CRYPTO_CIPHER_UPDATE] = {WITH(CIPHER, duet_crypto_cipher_update), UNCOPIED(0), CIPHER},
    [DUET_CRYPTO_CIPHER_FINISH] = {WITH(CIPHER, cipher_finish), CLOSES, CIPHER},
    [DUET_CRYPTO_AEAD_ENCRYPT] = {WITH(AEAD, duet_crypto_aead_encrypt),
                                  USES_KEY | UNCOPIED(1) | UNCOPIED(2), NO_OPERATION},
    [DUET_CRYPTO_AEAD_DECRYPT] = {WITH(AEAD, duet_crypto_aead_decrypt),
                                  USES_KEY | UNCOPIED(1) | UNCOPIED(2), NO_OPERATION},
    [DUET_CRYPTO_AEAD_ENCRYPT_SETUP] = {WITH(AEAD, aead_encrypt_setup), USES_KEY | OPENS, AEAD},
    [DUET_CRYPTO_AEAD_DECRYPT_SETUP] = {WITH(AEAD, aead_decrypt_setup), USES_KEY | OPENS, AEAD},
    [DUET_CRYPTO_AEAD_GENERATE_NONCE] = {WITH(AEAD, aead_generate_nonce), 0, AEAD},
    [DUET_CRYPTO_AEAD_SET_NONCE] = {WITH(AEAD, aead_set_nonce), 0, AEAD},
    [DUET_CRYPTO_AEAD_SET_LENGTHS] = {WITH(AEAD, aead_set_lengths), 0, AEAD},
    [DUET_CRYPTO_AEAD_UPDATE_AD] = {WITH(AEAD, aead_update_ad), UNCOPIED(0), AEAD},
    [DUET_CRYPTO_AEAD_UPDATE] = {WITH(AEAD, duet_crypto_aead_update), UNCOPIED(0), AEAD},
    [DUET_CRYPTO_AEAD_FINISH] = {WITH(AEAD, aead_finish), CLOSES, AEAD},
    [DUET_CRYPTO_AEAD_VERIFY] = {WITH(AEAD, aead_verify), CLOSES, AEAD},
    [DUET_CRYPTO_SIGN_HASH] = {WITH(SIGNATURE, sign_hash), USES_KEY, NO_OPERATION},
    [DUET_CRYPTO_VERIFY_HASH] = {WITH(SIGNATURE, verify_hash), USES_KEY, NO_OPERATION},
    [DUET_CRYPTO_SIGN_MESSAGE] = {WITH(SIGNATURE, sign_message), USES_KEY | UNCOPIED(0),
                                  NO_OPERATION},
    [DUET_CRYPTO_VERIFY_MESSAGE] = {WITH(SIGNATURE, verify_message), USES_KEY | UNCOPIED(0),
                                    NO_OPERATION},
    [DUET_CRYPTO_RAW_KEY_AGREEMENT] = {WITH(AGREEMENT, raw_key_agreement), USES_KEY, NO_OPERATION},
    [DUET_CRYPTO_DERIVATION_SETUP] = {WITH(DERIVATION, derivation_setup), OPENS, DERIVATION},
    [DUET_CRYPTO_DERIVATION_GET_CAPACITY] = {WITH(DERIVATION, derivation_get_capacity), 0,
                                             DERIVATION},
    [DUET_CRYPTO_DERIVATION_SET_CAPACITY] = {WITH(DERIVATION, derivation_set_capacity), 0,
                                             DERIVATION},
    [DUET_CRYPTO_DERIVATION_INPUT_BYTES] = {WITH(DERIVATION, derivation_input_bytes), UNCOPIED(0),
                                            DERIVATION},
    [DUET_CRYPTO_DERIVATION_INPUT_KEY] = {WITH(DERIVATION, derivation_input_key), USES_KEY,
                                          DERIVATION},
    [DUET_CRYPTO_DERIVATION_KEY_AGREEMENT] = {WITH(AGREEMENT, derivation_key_agreement), USES_KEY,
                                              DERIVATION},
    [DUET_CRYPTO_DERIVATION_OUTPUT_BYTES] = {WITH(DERIVATION, derivation_output_bytes), 0,
                                             DERIVATION},
    [DUET_CRYPTO_DERIVATION_OUTPUT_KEY] = {WITH(DERIVATION, derivation_output_key), MAKES_KEY,
                                           DERIVATION},
};
