/* SPDX-License-Identifier: Apache-2.0 */
/* The guest's half of test_openssl.py, which puts the inputs into the store, after the image. */
#include <stdio.h>

#include <duet/board.h>

#include "support.h"

struct input {
    const uint8_t *data;
    size_t size;
};

static struct {
    uint8_t data[4200];
    size_t size;
} out;

/* Each input follows two bytes of its size. */
static struct input next(void)
{
    static const uint8_t *at = (const uint8_t *)DUET_GUEST_STORE_BASE + DUET_GUEST_STORE_SIZE / 2;
    struct input input = {at + 2, at[0] | (size_t)at[1] << 8};

    at += 2 + input.size;
    return input;
}

static psa_key_id_t next_key(psa_key_type_t type, psa_key_usage_t usage, psa_algorithm_t algorithm)
{
    psa_key_attributes_t attributes = describe(type, 0, usage, algorithm);
    struct input material = next();
    psa_key_id_t key = 0;

    OK(psa_import_key(&attributes, IN(material), &key));
    return key;
}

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

    OK(psa_verify_message(theirs, ECDSA, IN(message), IN(signature)));
    OK(psa_export_public_key(ours, OUT(out)));
    print();
    for (int i = 0; i < 2; i++) {
        OK(psa_sign_message(ours, ECDSA, IN(message), OUT(out)));
        print();
    }
}

/* All of them are longer than one call carries. */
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

void run_tests(void)
{
    for (unsigned cases = *next().data; cases; cases--) {
        gcm();
    }
    RUN(ecdsa);
    RUN(long_hash_mac_and_derivation);
}
