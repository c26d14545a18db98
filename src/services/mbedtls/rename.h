/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Read first by the two files of Mbed TLS that work on the table of keys, so that its source needs
 * no patch. A name that is missing on either side fails the link.
 */
#ifndef DUET_SERVICES_MBEDTLS_RENAME_H
#define DUET_SERVICES_MBEDTLS_RENAME_H

/* They define these; locked.c supplies the public names. */
#define psa_crypto_init               duet_core_crypto_init
#define psa_import_key                duet_core_import_key
#define psa_generate_key              duet_core_generate_key
#define psa_copy_key                  duet_core_copy_key
#define psa_get_key_attributes        duet_core_get_key_attributes
#define psa_export_key                duet_core_export_key
#define psa_export_public_key         duet_core_export_public_key
#define psa_purge_key                 duet_core_purge_key
#define psa_destroy_key               duet_core_destroy_key
#define psa_mac_compute               duet_core_mac_compute
#define psa_mac_verify                duet_core_mac_verify
#define psa_mac_sign_setup            duet_core_mac_sign_setup
#define psa_mac_verify_setup          duet_core_mac_verify_setup
#define psa_aead_encrypt              duet_core_aead_encrypt
#define psa_aead_decrypt              duet_core_aead_decrypt
#define psa_sign_hash                 duet_core_sign_hash
#define psa_verify_hash               duet_core_verify_hash
#define psa_sign_message              duet_core_sign_message
#define psa_verify_message            duet_core_verify_message
#define psa_key_derivation_input_key  duet_core_key_derivation_input_key
#define psa_key_derivation_output_key duet_core_key_derivation_output_key

/* These would touch the table without the lock, and nothing that is configured needs them. */
#define psa_asymmetric_encrypt           duet_core_asymmetric_encrypt
#define psa_asymmetric_decrypt           duet_core_asymmetric_decrypt
#define psa_cipher_encrypt               duet_core_cipher_encrypt
#define psa_cipher_decrypt               duet_core_cipher_decrypt
#define psa_cipher_encrypt_setup         duet_core_cipher_encrypt_setup
#define psa_cipher_decrypt_setup         duet_core_cipher_decrypt_setup
#define psa_key_derivation_key_agreement duet_core_key_derivation_key_agreement
#define psa_raw_key_agreement            duet_core_raw_key_agreement
#define psa_open_key                     duet_core_open_key
#define psa_close_key                    duet_core_close_key
#define mbedtls_psa_crypto_free          duet_core_crypto_free

/* They call these; unlocked.c passes the calls on. */
#define psa_driver_wrapper_generate_key      duet_driver_generate_key
#define psa_driver_wrapper_export_public_key duet_driver_export_public_key
#define psa_driver_wrapper_mac_compute       duet_driver_mac_compute
#define psa_driver_wrapper_mac_sign_setup    duet_driver_mac_sign_setup
#define psa_driver_wrapper_mac_verify_setup  duet_driver_mac_verify_setup
#define psa_driver_wrapper_mac_update        duet_driver_mac_update
#define psa_driver_wrapper_mac_sign_finish   duet_driver_mac_sign_finish
#define psa_driver_wrapper_aead_encrypt      duet_driver_aead_encrypt
#define psa_driver_wrapper_aead_decrypt      duet_driver_aead_decrypt
#define psa_driver_wrapper_sign_hash         duet_driver_sign_hash
#define psa_driver_wrapper_verify_hash       duet_driver_verify_hash
#define psa_driver_wrapper_sign_message      duet_driver_sign_message
#define psa_driver_wrapper_verify_message    duet_driver_verify_message

#endif
