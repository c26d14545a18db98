/* SPDX-License-Identifier: Apache-2.0 */
/* What the tests of both worlds share. */
#ifndef TESTS_SERVICES_SUPPORT_H
#define TESTS_SERVICES_SUPPORT_H

#include <string.h>

#include <check.h>
#include <psa/crypto.h>

#define OK(call) CHECK_EQ(call, PSA_SUCCESS)

#define SHA256    PSA_ALG_SHA_256
#define HMAC      PSA_ALG_HMAC(PSA_ALG_SHA_256)
#define HKDF      PSA_ALG_HKDF(PSA_ALG_SHA_256)
#define ECDSA     PSA_ALG_ECDSA(PSA_ALG_SHA_256)
#define RFC6979   PSA_ALG_DETERMINISTIC_ECDSA(PSA_ALG_SHA_256)
#define KEY_PAIR  PSA_KEY_TYPE_ECC_KEY_PAIR(PSA_ECC_FAMILY_SECP_R1)
#define PUBLIC    PSA_KEY_TYPE_ECC_PUBLIC_KEY(PSA_ECC_FAMILY_SECP_R1)
#define SIGNING   (PSA_KEY_USAGE_SIGN_HASH | PSA_KEY_USAGE_VERIFY_HASH)
#define MACING    (PSA_KEY_USAGE_SIGN_MESSAGE | PSA_KEY_USAGE_VERIFY_MESSAGE)
#define CIPHERING (PSA_KEY_USAGE_ENCRYPT | PSA_KEY_USAGE_DECRYPT)

struct bytes {
    uint8_t data[272];
    size_t size;
};

/* The arguments by which PSA takes one as input, and as output. */
#define IN(bytes)  (bytes).data, (bytes).size
#define OUT(bytes) (bytes).data, sizeof(bytes).data, &(bytes).size

struct bytes hex(const char *digits);
struct bytes text(const char *string);

/* `first`, `first + step`, ... */
struct bytes series(uint8_t first, uint8_t step, size_t size);

bool same(struct bytes a, struct bytes b);
bool is_filled(const uint8_t *data, size_t size, uint8_t value);

psa_key_attributes_t describe(psa_key_type_t type, size_t bits, psa_key_usage_t usage,
                              psa_algorithm_t algorithm);

/* These check that they succeed. */
psa_key_id_t import(psa_key_type_t type, psa_key_usage_t usage, psa_algorithm_t algorithm,
                    struct bytes material);
psa_key_id_t generate(psa_key_type_t type, size_t bits, psa_key_usage_t usage,
                      psa_algorithm_t algorithm);

/* Each guest defines this. */
void run_tests(void);

/* RFC 4231, test case 2, and RFC 6979, A.2.5. */
#define JEFE_MESSAGE "what do ya want for nothing?"
#define JEFE_MAC     "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843"
#define RFC6979_KEY  "c9afa9d845ba75166b5c215767b1d6934e50c3db36e89b127b8a622b120f6721"
#define RFC6979_POINT                                                    \
    "0460fed4ba255a9d31c961eb74c6356d68c049b8923b61fa6ce669622e60f29fb6" \
    "7903fe1008b8bc99a41ae9e95628bc64f2f1b20c2d7e9f5177a3c294d4462299"
#define RFC6979_SAMPLE                                                 \
    "efd48b2aacb6a8fd1140dd9cd45e81d69d2c877b56aaf991c34d0ea84eaf3716" \
    "f7cb1c942d657c41d436c7a1b6e29f65f3e900dbb9aff4064dc4ab2f843acda8"

#endif
