/* SPDX-License-Identifier: Apache-2.0 */
/* The guest's half of test_algorithms.py: cases whose answers OpenSSL has worked out. */
#include <stdio.h>

#include "inputs.h"

/* In the script's order. */
enum job {
    END,
    HASH,
    MAC,
    CIPHER,
    AEAD,
    SIGNATURE,
    AGREEMENT,
};

static struct {
    uint8_t data[14000];
    size_t size;
} out, back;

static psa_algorithm_t algorithm;
static psa_key_type_t type;

static uint32_t next_number(void)
{
    uint32_t number;

    memcpy(&number, next().data, sizeof number);
    return number;
}

#define HOLDS(buffer, expected) \
    CHECK((buffer).size == (expected).size && !memcmp((buffer).data, IN(expected)))

/* Two parts of unlike size, neither of whole blocks. */
#define FIRST(input) (input).data, (input).size / 7
#define REST(input)  (input).data + (input).size / 7, (input).size - (input).size / 7
#define ROOM(buffer) (buffer).data + (buffer).size, sizeof(buffer).data - (buffer).size

static void hash(void)
{
    struct input message = next(), expected = next();
    psa_hash_operation_t operation = PSA_HASH_OPERATION_INIT;

    OK(psa_hash_compute(algorithm, IN(message), OUT(out)));
    HOLDS(out, expected);
    OK(psa_hash_setup(&operation, algorithm));
    OK(psa_hash_update(&operation, FIRST(message)));
    OK(psa_hash_update(&operation, REST(message)));
    OK(psa_hash_verify(&operation, IN(expected)));
}

static void mac(void)
{
    psa_key_id_t key = next_key(type, MACING, algorithm);
    struct input message = next(), expected = next();
    psa_mac_operation_t operation = PSA_MAC_OPERATION_INIT;

    OK(psa_mac_compute(key, algorithm, IN(message), OUT(out)));
    HOLDS(out, expected);
    OK(psa_mac_verify_setup(&operation, key, algorithm));
    OK(psa_mac_update(&operation, FIRST(message)));
    OK(psa_mac_update(&operation, REST(message)));
    OK(psa_mac_verify_finish(&operation, IN(expected)));
    OK(psa_destroy_key(key));
}

static void cipher_in_parts(psa_cipher_operation_t *operation, struct input iv, struct input text)
{
    size_t size;

    if (iv.size) {
        OK(psa_cipher_set_iv(operation, IN(iv)));
    }
    OK(psa_cipher_update(operation, FIRST(text), OUT(out)));
    OK(psa_cipher_update(operation, REST(text), ROOM(out), &size));
    out.size += size;
    OK(psa_cipher_finish(operation, ROOM(out), &size));
    out.size += size;
}

static void cipher(void)
{
    psa_key_id_t key = next_key(type, CIPHERING, algorithm);
    struct input iv = next(), plain = next(), whole = next();
    struct input body = {whole.data + iv.size, whole.size - iv.size};
    psa_cipher_operation_t operation = PSA_CIPHER_OPERATION_INIT;

    OK(psa_cipher_encrypt_setup(&operation, key, algorithm));
    cipher_in_parts(&operation, iv, plain);
    HOLDS(out, body);
    OK(psa_cipher_decrypt_setup(&operation, key, algorithm));
    cipher_in_parts(&operation, iv, body);
    HOLDS(out, plain);
    OK(psa_cipher_decrypt(key, algorithm, IN(whole), OUT(out)));
    HOLDS(out, plain);

    /* In place, though the IV puts the output ahead of the input. */
    OK(psa_cipher_encrypt(key, algorithm, IN(out), out.data, whole.size, &out.size));
    CHECK_EQ(out.size, whole.size);
    CHECK(!iv.size || memcmp(out.data, IN(iv)) != 0);
    OK(psa_cipher_decrypt(key, algorithm, IN(out), OUT(out)));
    HOLDS(out, plain);
    CHECK_EQ(psa_cipher_encrypt(key, algorithm, IN(plain), out.data, whole.size - 1, &out.size),
             PSA_ERROR_BUFFER_TOO_SMALL);
    OK(psa_destroy_key(key));
}

static void aead_in_parts(psa_aead_operation_t *operation, struct input nonce, struct input header,
                          struct input text)
{
    size_t size;

    OK(psa_aead_set_lengths(operation, header.size, text.size));
    OK(psa_aead_set_nonce(operation, IN(nonce)));
    OK(psa_aead_update_ad(operation, FIRST(header)));
    OK(psa_aead_update_ad(operation, REST(header)));
    OK(psa_aead_update(operation, FIRST(text), OUT(out)));
    OK(psa_aead_update(operation, REST(text), ROOM(out), &size));
    out.size += size;
}

static void aead(void)
{
    psa_key_id_t key = next_key(type, CIPHERING, algorithm);
    struct input nonce = next(), header = next(), plain = next(), sealed = next();
    struct input body = {sealed.data, plain.size};
    psa_aead_operation_t operation = PSA_AEAD_OPERATION_INIT;
    size_t tag_size;

    OK(psa_aead_encrypt_setup(&operation, key, algorithm));
    aead_in_parts(&operation, nonce, header, plain);
    OK(psa_aead_finish(&operation, OUT(back), ROOM(out), &tag_size));
    CHECK_EQ(back.size, 0);
    out.size += tag_size;
    HOLDS(out, sealed);
    OK(psa_aead_decrypt_setup(&operation, key, algorithm));
    aead_in_parts(&operation, nonce, header, body);
    OK(psa_aead_verify(&operation, OUT(back), sealed.data + plain.size, tag_size));
    HOLDS(out, plain);

    /* In place, with no room to spare. */
    OK(psa_aead_encrypt(key, algorithm, IN(nonce), IN(header), IN(out), out.data, sealed.size,
                        &out.size));
    HOLDS(out, sealed);
    OK(psa_aead_decrypt(key, algorithm, IN(nonce), IN(header), IN(out), out.data, plain.size,
                        &out.size));
    HOLDS(out, plain);
    OK(psa_destroy_key(key));
}

static void signature(void)
{
    psa_key_id_t pair = next_key(type, MACING, algorithm);
    psa_key_id_t key = next_key(PUBLIC, MACING, algorithm);
    struct input message = next(), theirs = next();

    OK(psa_verify_message(key, algorithm, IN(message), IN(theirs)));
    OK(psa_sign_message(pair, algorithm, IN(message), OUT(out)));
    OK(psa_verify_message(key, algorithm, IN(message), IN(out)));
    CHECK_EQ(psa_verify_message(key, algorithm, message.data, message.size - 1, IN(out)),
             PSA_ERROR_INVALID_SIGNATURE);
    OK(psa_destroy_key(pair) | psa_destroy_key(key));
}

static void agreement(void)
{
    psa_algorithm_t with_hkdf = PSA_ALG_KEY_AGREEMENT(algorithm, HKDF);
    psa_key_id_t key = next_key(type, PSA_KEY_USAGE_DERIVE, algorithm);
    struct input own = next(), peer = next(), secret = next(), derived = next();
    psa_key_derivation_operation_t operation = PSA_KEY_DERIVATION_OPERATION_INIT;

    OK(psa_export_public_key(key, OUT(out)));
    HOLDS(out, own);
    OK(psa_raw_key_agreement(algorithm, key, IN(peer), OUT(out)));
    HOLDS(out, secret);
    OK(psa_key_derivation_setup(&operation, with_hkdf));
    OK(psa_key_derivation_key_agreement(&operation, PSA_KEY_DERIVATION_INPUT_SECRET, key,
                                        IN(peer)));
    OK(psa_key_derivation_input_bytes(&operation, PSA_KEY_DERIVATION_INPUT_INFO, NULL, 0));
    OK(psa_key_derivation_verify_bytes(&operation, IN(derived)));
    CHECK_EQ(psa_key_derivation_verify_bytes(&operation, IN(derived)), PSA_ERROR_INVALID_SIGNATURE);
    OK(psa_key_derivation_abort(&operation));

    /* A point off the curve, or for X25519 one of small order. */
    memset(out.data, 0, peer.size);
    out.data[0] = peer.size % 2 ? 4 : 0;
    CHECK_EQ(psa_raw_key_agreement(algorithm, key, out.data, peer.size, OUT(back)),
             PSA_ERROR_INVALID_ARGUMENT);
    OK(psa_destroy_key(key));
}

void run_tests(void)
{
    static void (*const jobs[])(void) = {NULL, hash, mac, cipher, aead, signature, agreement};

    for (uint32_t job; (job = next_number()) != END;) {
        algorithm = next_number();
        type = (psa_key_type_t)next_number();
        printf("algorithm 0x%08x: ", (unsigned)algorithm);
        check_run(jobs[job], "case");
    }
}
