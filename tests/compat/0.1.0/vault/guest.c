/* SPDX-License-Identifier: Apache-2.0 */
/* Makes every call that the cryptography service has, and knows the answers. */
#include <stdbool.h>
#include <string.h>

#include "expect.h"
#include "grant.h"

#define OK(call)     EXPECT((call) == PSA_SUCCESS)
#define TEXT(string) (const uint8_t *)(string), sizeof(string) - 1
#define OUTPUT       output, sizeof output, &length

#define ECDSA    PSA_ALG_DETERMINISTIC_ECDSA(PSA_ALG_SHA_256)
#define HKDF     PSA_ALG_HKDF(PSA_ALG_SHA_256)
#define KEY_PAIR PSA_KEY_TYPE_ECC_KEY_PAIR(PSA_ECC_FAMILY_SECP_R1)

static uint8_t output[80];
static size_t length;

static size_t decode(const char *hex, uint8_t *bytes)
{
    size_t count = 0;

    for (; hex[count]; count++) {
        int digit = hex[count] <= '9' ? hex[count] - '0' : hex[count] - 'a' + 10;

        bytes[count / 2] = (uint8_t)(count % 2 ? bytes[count / 2] | digit : digit << 4);
    }
    return count / 2;
}

/* Whether the output is this. It is wiped, so that the next call must write it again. */
static bool gave(const char *hex)
{
    uint8_t bytes[sizeof output];
    bool same = decode(hex, bytes) == length && !memcmp(bytes, output, length);

    memset(output, 0, sizeof output);
    return same;
}

static psa_key_attributes_t policy(psa_key_type_t type, psa_algorithm_t algorithm,
                                   psa_key_usage_t usage)
{
    psa_key_attributes_t attributes = psa_key_attributes_init();

    psa_set_key_type(&attributes, type);
    psa_set_key_algorithm(&attributes, algorithm);
    psa_set_key_usage_flags(&attributes, usage);
    return attributes;
}

static psa_key_id_t import(psa_key_attributes_t attributes, const char *hex)
{
    uint8_t bytes[sizeof output];
    psa_key_id_t key;

    OK(psa_import_key(&attributes, bytes, decode(hex, bytes), &key));
    return key;
}

/* The input is longer than one call takes. Its digest is from Python's hashlib. */
static void hashes(void)
{
    static const char digest[] = "8238f003ad1a7f56965542e097622333a1e90eb52301496c34fe39ab34c2e9e6";
    static uint8_t input[3000];
    psa_hash_operation_t first = PSA_HASH_OPERATION_INIT;
    psa_hash_operation_t second = PSA_HASH_OPERATION_INIT;

    for (size_t i = 0; i < sizeof input; i++) {
        input[i] = (uint8_t)i;
    }
    OK(psa_hash_compute(PSA_ALG_SHA_256, input, sizeof input, OUTPUT));
    EXPECT(gave(digest));
    OK(psa_hash_setup(&first, PSA_ALG_SHA_256));
    OK(psa_hash_update(&first, input, sizeof input));
    OK(psa_hash_clone(&first, &second));
    OK(psa_hash_finish(&first, OUTPUT));
    OK(psa_hash_verify(&second, output, length));
    EXPECT(gave(digest));
    OK(psa_hash_setup(&first, PSA_ALG_SHA_256));
    OK(psa_hash_abort(&first));

    OK(psa_hash_compute(PSA_ALG_SHA_256, TEXT("abc"), OUTPUT));
    OK(psa_hash_compare(PSA_ALG_SHA_256, TEXT("abc"), output, length));
    EXPECT(psa_hash_compare(PSA_ALG_SHA_256, TEXT("abd"), output, length) ==
           PSA_ERROR_INVALID_SIGNATURE);
    EXPECT(psa_hash_compute(PSA_ALG_SHA_256, TEXT("abc"), output, 31, &length) ==
           PSA_ERROR_BUFFER_TOO_SMALL);
}

/* RFC 4231, case 2. */
static void macs(void)
{
    static const char message[] = "what do ya want for nothing?";
    static const char mac[] = "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843";
    psa_key_id_t key =
        import(policy(PSA_KEY_TYPE_HMAC, HMAC, PSA_KEY_USAGE_VERIFY_MESSAGE), "4a656665");
    psa_mac_operation_t operation = PSA_MAC_OPERATION_INIT;

    OK(psa_mac_compute(GRANTED_KEY, HMAC, TEXT(message), OUTPUT));
    OK(psa_mac_verify(key, HMAC, TEXT(message), output, length));
    EXPECT(gave(mac));
    OK(psa_mac_sign_setup(&operation, GRANTED_KEY, HMAC));
    OK(psa_mac_update(&operation, TEXT(message)));
    OK(psa_mac_sign_finish(&operation, OUTPUT));
    OK(psa_mac_verify_setup(&operation, key, HMAC));
    OK(psa_mac_update(&operation, TEXT(message)));
    OK(psa_mac_verify_finish(&operation, output, length));
    EXPECT(gave(mac));
    EXPECT(psa_export_key(GRANTED_KEY, OUTPUT) == PSA_ERROR_NOT_PERMITTED);
    EXPECT(psa_destroy_key(GRANTED_KEY) == PSA_ERROR_NOT_PERMITTED);
    OK(psa_destroy_key(key));
    EXPECT(psa_export_key(key, OUTPUT) == PSA_ERROR_INVALID_HANDLE);
}

/* Case 2 of GCM's specification: key, nonce and text are all zero. */
static void ciphers(void)
{
    static const uint8_t zero[16];
    psa_key_id_t key =
        import(policy(PSA_KEY_TYPE_AES, PSA_ALG_GCM, PSA_KEY_USAGE_ENCRYPT | PSA_KEY_USAGE_DECRYPT),
               "00000000000000000000000000000000");
    uint8_t sealed[20];

    OK(psa_aead_encrypt(key, PSA_ALG_GCM, zero, 12, NULL, 0, zero, 16, OUTPUT));
    EXPECT(gave("0388dace60b6a392f328c2b971b2fe78ab6e47d42cec13bdf53a67b21257bddf"));
    OK(psa_aead_encrypt(key, PSA_ALG_GCM, zero, 12, TEXT("to"), TEXT("1234"), sealed, 20, &length));
    OK(psa_aead_decrypt(key, PSA_ALG_GCM, zero, 12, TEXT("to"), sealed, 20, OUTPUT));
    EXPECT(gave("31323334"));
    EXPECT(psa_aead_decrypt(key, PSA_ALG_GCM, zero, 12, TEXT("cc"), sealed, 20, OUTPUT) ==
           PSA_ERROR_INVALID_SIGNATURE);
}

/* RFC 6979, A.2.5. */
static void signatures(void)
{
    static const char signature[] =
        "efd48b2aacb6a8fd1140dd9cd45e81d69d2c877b56aaf991c34d0ea84eaf3716"
        "f7cb1c942d657c41d436c7a1b6e29f65f3e900dbb9aff4064dc4ab2f843acda8";
    static const char point[] = "04"
                                "60fed4ba255a9d31c961eb74c6356d68c049b8923b61fa6ce669622e60f29fb6"
                                "7903fe1008b8bc99a41ae9e95628bc64f2f1b20c2d7e9f5177a3c294d4462299";
    psa_key_id_t pair = import(policy(KEY_PAIR, ECDSA, PSA_KEY_USAGE_SIGN_HASH),
                               "c9afa9d845ba75166b5c215767b1d6934e50c3db36e89b127b8a622b120f6721");
    psa_key_id_t public = import(
        policy(PSA_KEY_TYPE_PUBLIC_KEY_OF_KEY_PAIR(KEY_PAIR), ECDSA, PSA_KEY_USAGE_VERIFY_HASH),
        point);
    uint8_t hash[32];

    OK(psa_export_public_key(pair, OUTPUT));
    EXPECT(gave(point));
    OK(psa_sign_message(pair, ECDSA, TEXT("sample"), OUTPUT));
    OK(psa_verify_message(public, ECDSA, TEXT("sample"), output, length));
    EXPECT(gave(signature));
    OK(psa_hash_compute(PSA_ALG_SHA_256, TEXT("sample"), hash, sizeof hash, &length));
    OK(psa_sign_hash(pair, ECDSA, hash, sizeof hash, OUTPUT));
    OK(psa_verify_hash(public, ECDSA, hash, sizeof hash, output, length));
    EXPECT(gave(signature));
}

/* The answers are from Python's hmac. */
static void derivations(void)
{
    psa_key_id_t key =
        import(policy(PSA_KEY_TYPE_DERIVE, HKDF, PSA_KEY_USAGE_DERIVE), "736563726574");
    psa_key_attributes_t attributes = policy(PSA_KEY_TYPE_AES, PSA_ALG_GCM, PSA_KEY_USAGE_EXPORT);
    psa_key_derivation_operation_t operation = PSA_KEY_DERIVATION_OPERATION_INIT;
    size_t capacity;

    OK(psa_key_derivation_setup(&operation, HKDF));
    OK(psa_key_derivation_set_capacity(&operation, 40));
    OK(psa_key_derivation_input_bytes(&operation, PSA_KEY_DERIVATION_INPUT_SALT, TEXT("salt")));
    OK(psa_key_derivation_input_key(&operation, PSA_KEY_DERIVATION_INPUT_SECRET, key));
    OK(psa_key_derivation_input_bytes(&operation, PSA_KEY_DERIVATION_INPUT_INFO, TEXT("info")));
    length = 16;
    OK(psa_key_derivation_output_bytes(&operation, output, length));
    EXPECT(gave("f6d2fcc47cb939deafe3853a1e641a27"));
    psa_set_key_bits(&attributes, 128);
    OK(psa_key_derivation_output_key(&attributes, &operation, &key));
    OK(psa_export_key(key, OUTPUT));
    EXPECT(gave("e6924aff7a63d09cb04ccfffbe4776ef"));
    OK(psa_key_derivation_get_capacity(&operation, &capacity));
    EXPECT(capacity == 8);
    OK(psa_key_derivation_abort(&operation));
}

static void keys(void)
{
    static const uint8_t zero[24];
    psa_key_attributes_t attributes =
        policy(PSA_KEY_TYPE_AES, PSA_ALG_GCM, PSA_KEY_USAGE_COPY | PSA_KEY_USAGE_EXPORT);
    psa_key_id_t key, copy;

    OK(psa_generate_random(output, sizeof zero));
    EXPECT(memcmp(output, zero, sizeof zero) != 0);
    psa_set_key_bits(&attributes, 192);
    OK(psa_generate_key(&attributes, &key));
    psa_set_key_usage_flags(&attributes, PSA_KEY_USAGE_EXPORT);
    OK(psa_copy_key(key, &attributes, &copy));
    psa_reset_key_attributes(&attributes);
    OK(psa_purge_key(copy));
    OK(psa_get_key_attributes(copy, &attributes));
    EXPECT(psa_get_key_type(&attributes) == PSA_KEY_TYPE_AES);
    EXPECT(psa_get_key_bits(&attributes) == 192);
    EXPECT(psa_get_key_algorithm(&attributes) == PSA_ALG_GCM);
    EXPECT(psa_get_key_usage_flags(&attributes) == PSA_KEY_USAGE_EXPORT);
    EXPECT(psa_get_key_lifetime(&attributes) == PSA_KEY_LIFETIME_VOLATILE);
}

int main(void)
{
    OK(psa_crypto_init());
    hashes();
    macs();
    ciphers();
    signatures();
    derivations();
    keys();
    return 0;
}
