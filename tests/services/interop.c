/* SPDX-License-Identifier: Apache-2.0 */
/* The guest's half of test_openssl.py. */
#include <stdio.h>

#include <duet/config.h>

#include "inputs.h"

static struct {
    uint8_t data[4200];
    size_t size;
} out;

static void print(void)
{
    for (size_t i = 0; i < out.size; i++) {
        printf(i % 256 ? "%02x" : "\n= %02x", out.data[i]);
    }
    puts("\n= ;");
}

static void gcm(void)
{
    psa_key_id_t key = next_key(PSA_KEY_TYPE_AES, CIPHERING, PSA_ALG_GCM);
    struct input nonce = next(), header = next(), sealed = next(), plain = next();

    OK(psa_aead_decrypt(key, PSA_ALG_GCM, IN(nonce), IN(header), IN(sealed), OUT(out)));
    print();
    OK(psa_aead_encrypt(key, PSA_ALG_GCM, IN(nonce), IN(header), IN(plain), OUT(out)));
    print();
    OK(psa_destroy_key(key));
}

static void ecdsa(void)
{
    psa_key_id_t theirs = next_key(PUBLIC, SIGNING, ECDSA);
    psa_key_id_t ours = generate(KEY_PAIR, 256, SIGNING, ECDSA);
    struct input message = next(), signature = next();
    psa_key_id_t fillers[DUET_CRYPTO_GUEST_KEYS - 2];

    /* The guest's arena is smaller in this image than in one with P-384, and must still do. */
    for (size_t i = 0; i < DUET_CRYPTO_GUEST_KEYS - 2; i++) {
        fillers[i] = generate(PSA_KEY_TYPE_HMAC, 2048, 0, 0);
    }
    OK(psa_verify_message(theirs, ECDSA, IN(message), IN(signature)));
    for (size_t i = 0; i < DUET_CRYPTO_GUEST_KEYS - 2; i++) {
        OK(psa_destroy_key(fillers[i]));
    }
    OK(psa_export_public_key(ours, OUT(out)));
    print();
    for (int i = 0; i < 2; i++) {
        OK(psa_sign_message(ours, ECDSA, IN(message), OUT(out)));
        print();
    }
}

static void long_hash_mac_and_derivation(void)
{
    psa_key_id_t key = next_key(PSA_KEY_TYPE_HMAC, MACING, HMAC);
    psa_key_derivation_operation_t derivation = PSA_KEY_DERIVATION_OPERATION_INIT;
    struct input message = next(), secret = next(), info = next();

    OK(psa_hash_compute(SHA256, IN(message), OUT(out)));
    OK(psa_hash_compare(SHA256, IN(message), IN(out)));
    CHECK_EQ(psa_hash_compare(SHA256, message.data, message.size - 1, IN(out)),
             PSA_ERROR_INVALID_SIGNATURE);
    print();
    OK(psa_mac_compute(key, HMAC, IN(message), OUT(out)));
    OK(psa_mac_verify(key, HMAC, IN(message), IN(out)));
    CHECK_EQ(psa_mac_verify(key, HMAC, message.data, message.size - 1, IN(out)),
             PSA_ERROR_INVALID_SIGNATURE);
    print();

    out.size = 2500;
    OK(psa_key_derivation_setup(&derivation, HKDF));
    OK(psa_key_derivation_input_bytes(&derivation, PSA_KEY_DERIVATION_INPUT_SECRET, IN(secret)));
    OK(psa_key_derivation_input_bytes(&derivation, PSA_KEY_DERIVATION_INPUT_INFO, IN(info)));
    OK(psa_key_derivation_set_capacity(&derivation, out.size + 2048));
    OK(psa_key_derivation_output_bytes(&derivation, IN(out)));
    print();
    CHECK_EQ(psa_key_derivation_output_bytes(&derivation, IN(out)), PSA_ERROR_INSUFFICIENT_DATA);
}

static void what_the_image_lacks_is_refused(void)
{
    psa_key_id_t aes = generate(PSA_KEY_TYPE_AES, 128, CIPHERING, PSA_ALG_CTR), key;
    psa_key_attributes_t p384 = describe(KEY_PAIR, 384, SIGNING, ECDSA);
    psa_key_attributes_t persistent = describe(PSA_KEY_TYPE_AES, 128, 0, 0);
    psa_cipher_operation_t cipher = PSA_CIPHER_OPERATION_INIT;

    for (int i = 0; i <= DUET_CRYPTO_GUEST_OPERATIONS; i++) {
        CHECK_EQ(psa_cipher_encrypt_setup(&cipher, aes, PSA_ALG_CTR), PSA_ERROR_NOT_SUPPORTED);
    }
    CHECK_EQ(psa_hash_compute(PSA_ALG_SHA_512, NULL, 0, OUT(out)), PSA_ERROR_NOT_SUPPORTED);
    CHECK_EQ(psa_generate_key(&p384, &key), PSA_ERROR_NOT_SUPPORTED);
    psa_set_key_id(&persistent, 7);
    CHECK_EQ(psa_generate_key(&persistent, &key), PSA_ERROR_NOT_SUPPORTED);
    OK(psa_destroy_key(aes));
}

void run_tests(void)
{
    for (unsigned cases = *next().data; cases; cases--) {
        gcm();
    }
    RUN(what_the_image_lacks_is_refused);
    RUN(ecdsa);
    RUN(long_hash_mac_and_derivation);
}
