/* SPDX-License-Identifier: Apache-2.0 */
/* What each function of the service does, once service.c has checked and copied its request. */
#include "../attributes.h"
#include "internal.h"

/* The arguments by which PSA takes a buffer. */
#define INPUT(n) call->input[n], call->request.input[n].size
#define OUTPUT   call->output, call->room, &call->written

static psa_status_t init(struct call *call)
{
    (void)call;
    return psa_crypto_init();
}

static psa_status_t generate_random(struct call *call)
{
    return psa_generate_random(call->output, call->room);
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
    return call->key.grant ? PSA_ERROR_NOT_PERMITTED : duet_crypto_destroy_key(call->key.handle);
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

static psa_status_t aead_encrypt(struct call *call)
{
    return psa_aead_encrypt(call->key.id, call->request.algorithm, INPUT(0), INPUT(1), INPUT(2),
                            OUTPUT);
}

static psa_status_t aead_decrypt(struct call *call)
{
    return psa_aead_decrypt(call->key.id, call->request.algorithm, INPUT(0), INPUT(1), INPUT(2),
                            OUTPUT);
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

static psa_status_t derivation_output_bytes(struct call *call)
{
    return psa_key_derivation_output_bytes(&call->operation->derivation, call->output, call->room);
}

static psa_status_t derivation_output_key(struct call *call)
{
    return psa_key_derivation_output_key(&call->attributes, &call->operation->derivation,
                                         &call->new_key);
}

const struct function duet_crypto_functions[DUET_CRYPTO_FUNCTIONS] = {
    [DUET_CRYPTO_INIT] = {init, 0, NO_OPERATION},
    [DUET_CRYPTO_GENERATE_RANDOM] = {generate_random, FILLS, NO_OPERATION},
    [DUET_CRYPTO_IMPORT_KEY] = {import_key, MAKES_KEY, NO_OPERATION},
    [DUET_CRYPTO_GENERATE_KEY] = {generate_key, MAKES_KEY, NO_OPERATION},
    [DUET_CRYPTO_COPY_KEY] = {copy_key, USES_KEY | MAKES_KEY, NO_OPERATION},
    [DUET_CRYPTO_GET_KEY_ATTRIBUTES] = {get_key_attributes, USES_KEY, NO_OPERATION},
    [DUET_CRYPTO_EXPORT_KEY] = {export_key, USES_KEY, NO_OPERATION},
    [DUET_CRYPTO_EXPORT_PUBLIC_KEY] = {export_public_key, USES_KEY, NO_OPERATION},
    [DUET_CRYPTO_DESTROY_KEY] = {destroy_key, USES_KEY, NO_OPERATION},
    [DUET_CRYPTO_ABORT] = {abort_operation, 0, NO_OPERATION},
    [DUET_CRYPTO_HASH_COMPUTE] = {hash_compute, 0, NO_OPERATION},
    [DUET_CRYPTO_HASH_COMPARE] = {hash_compare, 0, NO_OPERATION},
    [DUET_CRYPTO_HASH_SETUP] = {hash_setup, OPENS, HASH},
    [DUET_CRYPTO_HASH_CLONE] = {hash_clone, OPENS, HASH},
    [DUET_CRYPTO_HASH_UPDATE] = {hash_update, 0, HASH},
    [DUET_CRYPTO_HASH_FINISH] = {hash_finish, CLOSES, HASH},
    [DUET_CRYPTO_HASH_VERIFY] = {hash_verify, CLOSES, HASH},
    [DUET_CRYPTO_MAC_COMPUTE] = {mac_compute, USES_KEY, NO_OPERATION},
    [DUET_CRYPTO_MAC_VERIFY] = {mac_verify, USES_KEY, NO_OPERATION},
    [DUET_CRYPTO_MAC_SIGN_SETUP] = {mac_sign_setup, USES_KEY | OPENS, MAC},
    [DUET_CRYPTO_MAC_VERIFY_SETUP] = {mac_verify_setup, USES_KEY | OPENS, MAC},
    [DUET_CRYPTO_MAC_UPDATE] = {mac_update, 0, MAC},
    [DUET_CRYPTO_MAC_SIGN_FINISH] = {mac_sign_finish, CLOSES, MAC},
    [DUET_CRYPTO_MAC_VERIFY_FINISH] = {mac_verify_finish, CLOSES, MAC},
    [DUET_CRYPTO_AEAD_ENCRYPT] = {aead_encrypt, USES_KEY | ADDS_TAG, NO_OPERATION},
    [DUET_CRYPTO_AEAD_DECRYPT] = {aead_decrypt, USES_KEY, NO_OPERATION},
    [DUET_CRYPTO_SIGN_HASH] = {sign_hash, USES_KEY, NO_OPERATION},
    [DUET_CRYPTO_VERIFY_HASH] = {verify_hash, USES_KEY, NO_OPERATION},
    [DUET_CRYPTO_SIGN_MESSAGE] = {sign_message, USES_KEY, NO_OPERATION},
    [DUET_CRYPTO_VERIFY_MESSAGE] = {verify_message, USES_KEY, NO_OPERATION},
    [DUET_CRYPTO_DERIVATION_SETUP] = {derivation_setup, OPENS, DERIVATION},
    [DUET_CRYPTO_DERIVATION_GET_CAPACITY] = {derivation_get_capacity, 0, DERIVATION},
    [DUET_CRYPTO_DERIVATION_SET_CAPACITY] = {derivation_set_capacity, 0, DERIVATION},
    [DUET_CRYPTO_DERIVATION_INPUT_BYTES] = {derivation_input_bytes, 0, DERIVATION},
    [DUET_CRYPTO_DERIVATION_INPUT_KEY] = {derivation_input_key, USES_KEY, DERIVATION},
    [DUET_CRYPTO_DERIVATION_OUTPUT_BYTES] = {derivation_output_bytes, FILLS, DERIVATION},
    [DUET_CRYPTO_DERIVATION_OUTPUT_KEY] = {derivation_output_key, MAKES_KEY, DERIVATION},
};
