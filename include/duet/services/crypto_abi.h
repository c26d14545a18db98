/* SPDX-License-Identifier: Apache-2.0 */
/*
 * What the guest's PSA client and the cryptography service agree on. Applications do not need it:
 * its names are not public, though its numbers and layouts stay, for guests that are built already.
 *
 * The SSC takes a function and the address of a request, and returns a psa_status_t. Only a call
 * that succeeds writes the reply, or leaves anything but zeros in the output buffer. Members that a
 * function does not name are zero.
 */
#ifndef DUET_SERVICES_CRYPTO_ABI_H
#define DUET_SERVICES_CRYPTO_ABI_H

#include <duet/ssc.h>

#define DUET_SSC_CRYPTO (DUET_SSC_BASE + 0x10)

/* In bytes: the longest key of the guest's, and the longest `info` of its derivations. */
#define DUET_CRYPTO_LONGEST_KEY  256
#define DUET_CRYPTO_LONGEST_INFO 256

#define DUET_CRYPTO_INPUTS 3

/*
 * Each stands for the PSA function of that name, and takes its input buffers in that function's
 * order. New ones go at the end. An operation ends when any call on it fails, but for a derivation.
 */
enum duet_crypto_function {
    DUET_CRYPTO_INIT,
    DUET_CRYPTO_GENERATE_RANDOM,
    DUET_CRYPTO_IMPORT_KEY,
    DUET_CRYPTO_GENERATE_KEY,
    DUET_CRYPTO_COPY_KEY,
    DUET_CRYPTO_GET_KEY_ATTRIBUTES,
    DUET_CRYPTO_EXPORT_KEY,
    DUET_CRYPTO_EXPORT_PUBLIC_KEY,
    DUET_CRYPTO_DESTROY_KEY,
    DUET_CRYPTO_ABORT, /* an operation of any kind */
    DUET_CRYPTO_HASH_COMPUTE,
    DUET_CRYPTO_HASH_COMPARE,
    DUET_CRYPTO_HASH_SETUP,
    DUET_CRYPTO_HASH_CLONE, /* value: the source operation */
    DUET_CRYPTO_HASH_UPDATE,
    DUET_CRYPTO_HASH_FINISH,
    DUET_CRYPTO_HASH_VERIFY,
    DUET_CRYPTO_MAC_COMPUTE,
    DUET_CRYPTO_MAC_VERIFY,
    DUET_CRYPTO_MAC_SIGN_SETUP,
    DUET_CRYPTO_MAC_VERIFY_SETUP,
    DUET_CRYPTO_MAC_UPDATE,
    DUET_CRYPTO_MAC_SIGN_FINISH,
    DUET_CRYPTO_MAC_VERIFY_FINISH,
    DUET_CRYPTO_AEAD_ENCRYPT,
    DUET_CRYPTO_AEAD_DECRYPT,
    DUET_CRYPTO_SIGN_HASH,
    DUET_CRYPTO_VERIFY_HASH,
    DUET_CRYPTO_SIGN_MESSAGE,
    DUET_CRYPTO_VERIFY_MESSAGE,
    DUET_CRYPTO_DERIVATION_SETUP,
    DUET_CRYPTO_DERIVATION_GET_CAPACITY,
    DUET_CRYPTO_DERIVATION_SET_CAPACITY, /* value: the capacity */
    DUET_CRYPTO_DERIVATION_INPUT_BYTES,  /* value: the step */
    DUET_CRYPTO_DERIVATION_INPUT_KEY,    /* value: the step */
    DUET_CRYPTO_DERIVATION_OUTPUT_BYTES,
    DUET_CRYPTO_DERIVATION_OUTPUT_KEY,
    DUET_CRYPTO_DERIVATION_KEY_AGREEMENT, /* value: the step */
    DUET_CRYPTO_RAW_KEY_AGREEMENT,
    DUET_CRYPTO_CIPHER_ENCRYPT,
    DUET_CRYPTO_CIPHER_DECRYPT,
    DUET_CRYPTO_CIPHER_ENCRYPT_SETUP,
    DUET_CRYPTO_CIPHER_DECRYPT_SETUP,
    DUET_CRYPTO_CIPHER_GENERATE_IV,
    DUET_CRYPTO_CIPHER_SET_IV,
    DUET_CRYPTO_CIPHER_UPDATE,
    DUET_CRYPTO_CIPHER_FINISH,
    DUET_CRYPTO_AEAD_ENCRYPT_SETUP,
    DUET_CRYPTO_AEAD_DECRYPT_SETUP,
    DUET_CRYPTO_AEAD_GENERATE_NONCE,
    DUET_CRYPTO_AEAD_SET_NONCE,
    DUET_CRYPTO_AEAD_SET_LENGTHS, /* value: of the additional data; second_value: of the text */
    DUET_CRYPTO_AEAD_UPDATE_AD,
    DUET_CRYPTO_AEAD_UPDATE,
    DUET_CRYPTO_AEAD_FINISH, /* output: the tag */
    DUET_CRYPTO_AEAD_VERIFY,
    DUET_CRYPTO_FREE, /* mbedtls_psa_crypto_free() */
    DUET_CRYPTO_FUNCTIONS
};

struct duet_crypto_attributes {
    uint16_t type, bits;
    uint32_t lifetime, id, usage, algorithm, second_algorithm;
};

struct duet_crypto_buffer {
    duet_guest_ptr_t data;
    uint32_t size;
};

struct duet_crypto_reply {
    uint32_t value; /* the output's length, the new key or operation, or the capacity */
    struct duet_crypto_attributes attributes;
};

struct duet_crypto_request {
    uint32_t key, operation;
    union {
        uint32_t algorithm, second_value;
    };
    uint32_t value;
    struct duet_crypto_attributes attributes; /* of a new key */
    struct duet_crypto_buffer input[DUET_CRYPTO_INPUTS], output;
    struct duet_crypto_reply reply;
};

DUET_SSC_ASSERT_(sizeof(struct duet_crypto_request) == 100, "the layout is fixed");

DUET_SSC(duet_crypto_call, DUET_SSC_CRYPTO, uint32_t, duet_guest_ptr_t);

#endif
