/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The functions for which no secure image has an algorithm. They link, and answer as Mbed TLS does
 * when it is built without one: an operation cannot begin, and so is never active.
 */
#include <psa/crypto.h>

#pragma GCC diagnostic ignored "-Wunused-parameter"

/* NOLINTBEGIN(misc-unused-parameters) */

/* ---- RSA and password hashes ---- */

psa_status_t psa_asymmetric_encrypt(psa_key_id_t key, psa_algorithm_t alg, const uint8_t *input,
                                    size_t input_length, const uint8_t *salt, size_t salt_length,
                                    uint8_t *output, size_t output_size, size_t *output_length)
{
    *output_length = 0;
    return PSA_ERROR_NOT_SUPPORTED;
}

psa_status_t psa_asymmetric_decrypt(psa_key_id_t key, psa_algorithm_t alg, const uint8_t *input,
                                    size_t input_length, const uint8_t *salt, size_t salt_length,
                                    uint8_t *output, size_t output_size, size_t *output_length)
{
    *output_length = 0;
    return PSA_ERROR_NOT_SUPPORTED;
}

psa_status_t psa_key_derivation_verify_key(psa_key_derivation_operation_t *operation,
                                           psa_key_id_t expected)
{
    return PSA_ERROR_NOT_SUPPORTED;
}

/* ---- Control of the generator, which is S-World's ---- */

psa_status_t psa_random_reseed(const uint8_t *perso, size_t perso_size)
{
    return PSA_ERROR_NOT_SUPPORTED;
}

psa_status_t psa_random_deplete(void)
{
    return PSA_ERROR_NOT_SUPPORTED;
}

psa_status_t psa_random_set_prediction_resistance(unsigned enabled)
{
    return PSA_ERROR_NOT_SUPPORTED;
}

/* ---- Signatures in steps. The guest's interrupts and threads run during a whole one. ---- */

static uint32_t most_ops = PSA_INTERRUPTIBLE_MAX_OPS_UNLIMITED;

void psa_interruptible_set_max_ops(uint32_t max_ops)
{
    most_ops = max_ops;
}

uint32_t psa_interruptible_get_max_ops(void)
{
    return most_ops;
}

psa_status_t psa_sign_hash_start(psa_sign_hash_interruptible_operation_t *operation,
                                 psa_key_id_t key, psa_algorithm_t alg, const uint8_t *hash,
                                 size_t hash_length)
{
    return PSA_ERROR_NOT_SUPPORTED;
}

psa_status_t psa_sign_hash_complete(psa_sign_hash_interruptible_operation_t *operation,
                                    uint8_t *signature, size_t signature_size,
                                    size_t *signature_length)
{
    *signature_length = 0;
    return PSA_ERROR_BAD_STATE;
}

uint32_t psa_sign_hash_get_num_ops(const psa_sign_hash_interruptible_operation_t *operation)
{
    return 0;
}

psa_status_t psa_sign_hash_abort(psa_sign_hash_interruptible_operation_t *operation)
{
    return PSA_SUCCESS;
}

psa_status_t psa_verify_hash_start(psa_verify_hash_interruptible_operation_t *operation,
                                   psa_key_id_t key, psa_algorithm_t alg, const uint8_t *hash,
                                   size_t hash_length, const uint8_t *signature,
                                   size_t signature_length)
{
    return PSA_ERROR_NOT_SUPPORTED;
}

psa_status_t psa_verify_hash_complete(psa_verify_hash_interruptible_operation_t *operation)
{
    return PSA_ERROR_BAD_STATE;
}

uint32_t psa_verify_hash_get_num_ops(const psa_verify_hash_interruptible_operation_t *operation)
{
    return 0;
}

psa_status_t psa_verify_hash_abort(psa_verify_hash_interruptible_operation_t *operation)
{
    return PSA_SUCCESS;
}

/* ---- Password-authenticated key exchange ---- */

psa_status_t psa_crypto_driver_pake_get_password_len(const psa_crypto_driver_pake_inputs_t *inputs,
                                                     size_t *password_len)
{
    *password_len = 0;
    return PSA_ERROR_BAD_STATE;
}

psa_status_t psa_crypto_driver_pake_get_password(const psa_crypto_driver_pake_inputs_t *inputs,
                                                 uint8_t *buffer, size_t buffer_size,
                                                 size_t *buffer_length)
{
    *buffer_length = 0;
    return PSA_ERROR_BAD_STATE;
}

psa_status_t psa_crypto_driver_pake_get_user_len(const psa_crypto_driver_pake_inputs_t *inputs,
                                                 size_t *user_len)
{
    *user_len = 0;
    return PSA_ERROR_BAD_STATE;
}

psa_status_t psa_crypto_driver_pake_get_peer_len(const psa_crypto_driver_pake_inputs_t *inputs,
                                                 size_t *peer_len)
{
    *peer_len = 0;
    return PSA_ERROR_BAD_STATE;
}

psa_status_t psa_crypto_driver_pake_get_user(const psa_crypto_driver_pake_inputs_t *inputs,
                                             uint8_t *user_id, size_t user_id_size,
                                             size_t *user_id_len)
{
    *user_id_len = 0;
    return PSA_ERROR_BAD_STATE;
}

psa_status_t psa_crypto_driver_pake_get_peer(const psa_crypto_driver_pake_inputs_t *inputs,
                                             uint8_t *peer_id, size_t peer_id_size,
                                             size_t *peer_id_length)
{
    *peer_id_length = 0;
    return PSA_ERROR_BAD_STATE;
}

psa_status_t psa_crypto_driver_pake_get_cipher_suite(const psa_crypto_driver_pake_inputs_t *inputs,
                                                     psa_pake_cipher_suite_t *cipher_suite)
{
    return PSA_ERROR_BAD_STATE;
}

psa_status_t psa_pake_setup(psa_pake_operation_t *operation,
                            const psa_pake_cipher_suite_t *cipher_suite)
{
    return PSA_ERROR_NOT_SUPPORTED;
}

psa_status_t psa_pake_set_password_key(psa_pake_operation_t *operation, psa_key_id_t password)
{
    return PSA_ERROR_BAD_STATE;
}

psa_status_t psa_pake_set_user(psa_pake_operation_t *operation, const uint8_t *user_id,
                               size_t user_id_len)
{
    return PSA_ERROR_BAD_STATE;
}

psa_status_t psa_pake_set_peer(psa_pake_operation_t *operation, const uint8_t *peer_id,
                               size_t peer_id_len)
{
    return PSA_ERROR_BAD_STATE;
}

psa_status_t psa_pake_set_role(psa_pake_operation_t *operation, psa_pake_role_t role)
{
    return PSA_ERROR_BAD_STATE;
}

psa_status_t psa_pake_output(psa_pake_operation_t *operation, psa_pake_step_t step, uint8_t *output,
                             size_t output_size, size_t *output_length)
{
    *output_length = 0;
    return PSA_ERROR_BAD_STATE;
}

psa_status_t psa_pake_input(psa_pake_operation_t *operation, psa_pake_step_t step,
                            const uint8_t *input, size_t input_length)
{
    return PSA_ERROR_BAD_STATE;
}

psa_status_t psa_pake_get_implicit_key(psa_pake_operation_t *operation,
                                       psa_key_derivation_operation_t *output)
{
    return PSA_ERROR_BAD_STATE;
}

psa_status_t psa_pake_abort(psa_pake_operation_t *operation)
{
    return PSA_SUCCESS;
}

/* NOLINTEND(misc-unused-parameters) */
