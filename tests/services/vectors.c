/* SPDX-License-Identifier: Apache-2.0 */
/* Published vectors, through the guest's PSA API. */
#include "support.h"

static struct bytes out;

static void check_hash(struct bytes message, const char *digits)
{
    struct bytes expected = hex(digits);

    OK(psa_hash_compute(SHA256, IN(message), OUT(out)));
    CHECK(same(out, expected));
    OK(psa_hash_compare(SHA256, IN(message), IN(expected)));

    /* In two parts, cut at every place, with the second part also in a clone. */
    for (size_t cut = 0; cut <= message.size; cut++) {
        psa_hash_operation_t hash = PSA_HASH_OPERATION_INIT, clone = PSA_HASH_OPERATION_INIT;

        OK(psa_hash_setup(&hash, SHA256));
        OK(psa_hash_update(&hash, message.data, cut));
        OK(psa_hash_clone(&hash, &clone));
        OK(psa_hash_update(&hash, message.data + cut, message.size - cut));
        OK(psa_hash_finish(&hash, OUT(out)));
        CHECK(same(out, expected));
        OK(psa_hash_update(&clone, message.data + cut, message.size - cut));
        OK(psa_hash_verify(&clone, IN(expected)));
    }
    expected.data[31] ^= 1;
    CHECK_EQ(psa_hash_compare(SHA256, IN(message), IN(expected)), PSA_ERROR_INVALID_SIGNATURE);
}

static void sha256_fips_180(void)
{
    static uint8_t thousandth[1000];
    psa_hash_operation_t hash = PSA_HASH_OPERATION_INIT;

    check_hash(text(""), "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855");
    check_hash(text("abc"), "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    check_hash(text("abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq"),
               "248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1");

    memset(thousandth, 'a', sizeof thousandth);
    OK(psa_hash_setup(&hash, SHA256));
    for (int i = 0; i < 1000; i++) {
        OK(psa_hash_update(&hash, thousandth, sizeof thousandth));
    }
    OK(psa_hash_finish(&hash, OUT(out)));
    CHECK(same(out, hex("cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0")));
}

static void check_hmac(struct bytes material, struct bytes message, const char *digits)
{
    struct bytes expected = hex(digits);
    psa_algorithm_t algorithm =
        expected.size < 32 ? PSA_ALG_TRUNCATED_MAC(HMAC, expected.size) : HMAC;
    psa_key_id_t key = import(PSA_KEY_TYPE_HMAC, MACING, algorithm, material);
    psa_mac_operation_t mac = PSA_MAC_OPERATION_INIT;

    OK(psa_mac_compute(key, algorithm, IN(message), OUT(out)));
    CHECK(same(out, expected));
    OK(psa_mac_verify(key, algorithm, IN(message), IN(expected)));

    OK(psa_mac_sign_setup(&mac, key, algorithm));
    OK(psa_mac_update(&mac, message.data, 3));
    OK(psa_mac_update(&mac, message.data + 3, message.size - 3));
    OK(psa_mac_sign_finish(&mac, OUT(out)));
    CHECK(same(out, expected));
    OK(psa_mac_verify_setup(&mac, key, algorithm));
    OK(psa_mac_update(&mac, IN(message)));
    OK(psa_mac_verify_finish(&mac, IN(expected)));

    expected.data[0] ^= 1;
    CHECK_EQ(psa_mac_verify(key, algorithm, IN(message), IN(expected)),
             PSA_ERROR_INVALID_SIGNATURE);
    OK(psa_destroy_key(key));
}

static void hmac_rfc_4231(void)
{
    check_hmac(series(0x0b, 0, 20), text("Hi There"),
               "b0344c61d8db38535ca8afceaf0bf12b881dc200c9833da726e9376c2e32cff7");
    check_hmac(text("Jefe"), text(JEFE_MESSAGE), JEFE_MAC);
    check_hmac(series(0xaa, 0, 20), series(0xdd, 0, 50),
               "773ea91e36800e46854db8ebd09181a72959098b3ef8c122d9635514ced565fe");
    check_hmac(series(1, 1, 25), series(0xcd, 0, 50),
               "82558a389a443c0ea4cc819899f2083a85f0faa3e578f8077a2e3ff46729665b");
    check_hmac(series(0x0c, 0, 20), text("Test With Truncation"),
               "a3b6167473100ee06e0c796c2955552b");
    check_hmac(series(0xaa, 0, 131), text("Test Using Larger Than Block-Size Key - Hash Key First"),
               "60e431591ee0b67f0d8a26aacbf5b77f8e0bc6213728c5140546040f0ee37f54");
}

static void check_hkdf(struct bytes secret, struct bytes salt, struct bytes info,
                       const char *digits)
{
    struct bytes expected = hex(digits);
    psa_key_id_t key = import(PSA_KEY_TYPE_DERIVE, PSA_KEY_USAGE_DERIVE, HKDF, secret), derived;
    psa_key_attributes_t attributes = describe(PSA_KEY_TYPE_AES, 128, PSA_KEY_USAGE_EXPORT, 0);
    psa_key_derivation_operation_t derivation = PSA_KEY_DERIVATION_OPERATION_INIT;
    size_t capacity;

    OK(psa_key_derivation_setup(&derivation, HKDF));
    OK(psa_key_derivation_set_capacity(&derivation, expected.size));
    OK(psa_key_derivation_input_bytes(&derivation, PSA_KEY_DERIVATION_INPUT_SALT, IN(salt)));
    OK(psa_key_derivation_input_key(&derivation, PSA_KEY_DERIVATION_INPUT_SECRET, key));
    OK(psa_key_derivation_input_bytes(&derivation, PSA_KEY_DERIVATION_INPUT_INFO, IN(info)));

    /* The first 16 bytes as a key, the rest as bytes. */
    OK(psa_key_derivation_output_key(&attributes, &derivation, &derived));
    OK(psa_export_key(derived, OUT(out)));
    OK(psa_key_derivation_get_capacity(&derivation, &capacity));
    CHECK_EQ(capacity, expected.size - 16);
    OK(psa_key_derivation_output_bytes(&derivation, out.data + 16, expected.size - 16));
    out.size += capacity;
    CHECK(same(out, expected));

    CHECK_EQ(psa_key_derivation_output_bytes(&derivation, out.data, 1),
             PSA_ERROR_INSUFFICIENT_DATA);
    OK(psa_key_derivation_abort(&derivation));
    OK(psa_destroy_key(derived));
    OK(psa_destroy_key(key));
}

static void hkdf_rfc_5869(void)
{
    check_hkdf(series(0x0b, 0, 22), series(0, 1, 13), series(0xf0, 1, 10),
               "3cb25f25faacd57a90434f64d0362f2a2d2d0a90cf1a5a4c5db02d56ecc4c5bf"
               "34007208d5b887185865");
    check_hkdf(series(0, 1, 80), series(0x60, 1, 80), series(0xb0, 1, 80),
               "b11e398dc80327a1c8e7f78c596a49344f012eda2d4efad8a050cc4c19afa97c"
               "59045a99cac7827271cb41c65e590e09da3275600c2f09b8367793a9aca3db71"
               "cc30c58179ec3e87c14c01d5c1f3434f1d87");
    check_hkdf(series(0x0b, 0, 22), text(""), text(""),
               "8da4e775a563c18f715f802a063c5a31b8a11f5c5ee1879ec3454e5f3c738d2d"
               "9d201395faa4b61a96c8");
}

static void check_gcm(struct bytes material, struct bytes nonce, struct bytes header,
                      struct bytes plain, const char *digits)
{
    struct bytes sealed = hex(digits);
    psa_key_id_t key = import(PSA_KEY_TYPE_AES, CIPHERING, PSA_ALG_GCM, material);

    OK(psa_aead_encrypt(key, PSA_ALG_GCM, IN(nonce), IN(header), IN(plain), OUT(out)));
    CHECK(same(out, sealed));
    /* In place. */
    OK(psa_aead_decrypt(key, PSA_ALG_GCM, IN(nonce), IN(header), IN(out), OUT(out)));
    CHECK(same(out, plain));
    OK(psa_destroy_key(key));
}

#define GCM_KEY   "feffe9928665731c6d6a8f9467308308"
#define GCM_NONCE "cafebabefacedbaddecaf888"

/* Cases 1, 2, 4, 5, 10 and 16 of the GCM specification that was submitted to NIST. */
static void gcm_test_cases(void)
{
    struct bytes header = hex("feedfacedeadbeeffeedfacedeadbeefabaddad2");
    struct bytes plain = hex("d9313225f88406e5a55909c5aff5269a86a7a9531534f7da2e4c303d8a318a72"
                             "1c3c0c95956809532fcf0e2449a6b525b16aedf5aa0de657ba637b39");

    check_gcm(series(0, 0, 16), series(0, 0, 12), text(""), text(""),
              "58e2fccefa7e3061367f1d57a4e7455a");
    check_gcm(series(0, 0, 16), series(0, 0, 12), text(""), series(0, 0, 16),
              "0388dace60b6a392f328c2b971b2fe78ab6e47d42cec13bdf53a67b21257bddf");
    check_gcm(hex(GCM_KEY), hex(GCM_NONCE), header, plain,
              "42831ec2217774244b7221b784d0d49ce3aa212f2c02a4e035c17e2329aca12e"
              "21d514b25466931c7d8f6a5aac84aa051ba30b396a0aac973d58e091"
              "5bc94fbc3221a5db94fae95ae7121a47");
    check_gcm(hex(GCM_KEY), hex("cafebabefacedbad"), header, plain,
              "61353b4c2806934a777ff51fa22a4755699b2a714fcdc6f83766e5f97b6c7423"
              "73806900e49f24b22b097544d4896b424989b5e1ebac0f07c23f4598"
              "3612d2e79e3b0785561be14aaca2fccb");
    check_gcm(hex(GCM_KEY "feffe9928665731c"), hex(GCM_NONCE), header, plain,
              "3980ca0b3c00e841eb06fac4872a2757859e1ceaa6efd984628593b40ca1e19c"
              "7d773d00c144c525ac619d18c84a3f4718e2448b2fe324d9ccda2710"
              "2519498e80f1478f37ba55bd6d27618c");
    check_gcm(hex(GCM_KEY GCM_KEY), hex(GCM_NONCE), header, plain,
              "522dc1f099567d07f47f37a32a84427d643a8cdcbfe5c0c97598a2bd2555d1aa"
              "8cb08e48590dbb3da7b08b1056828838c5f61e6393ba7a0abcc9f662"
              "76fc6ece0f4e1768cddf8853bb2d551b");
}

static void ecdsa_rfc_6979(void)
{
    psa_key_id_t key = import(KEY_PAIR, SIGNING, RFC6979, hex(RFC6979_KEY));
    struct bytes sample = text("sample"), test = text("test"), hash;

    /* This call takes the most stack of all. Have the generator's reseeding fall due inside it. */
    for (int i = 0; i < 9999; i++) {
        OK(psa_generate_random(out.data, 1));
    }
    OK(psa_sign_message(key, RFC6979, IN(sample), OUT(out)));
    CHECK(same(out, hex(RFC6979_SAMPLE)));
    OK(psa_export_public_key(key, OUT(out)));
    CHECK(same(out, hex(RFC6979_POINT)));
    OK(psa_hash_compute(SHA256, IN(test), OUT(hash)));
    OK(psa_sign_hash(key, RFC6979, IN(hash), OUT(out)));
    CHECK(same(out, hex("f1abb023518351cd71d881567b1ea663ed3efcf6c5132b354f28d3b0b7d38367"
                        "019f4113742a2b14bd25926b49c649155f267e60d3814b4c0cc84250e46f0083")));
    OK(psa_verify_hash(key, RFC6979, IN(hash), IN(out)));
    OK(psa_destroy_key(key));
}

static void ecdsa_rfc_4754(void)
{
    struct bytes point = hex("042442a5cc0ecd015fa3ca31dc8e2bbc70bf42d60cbca20085e0822cb04235e970"
                             "6fc98bd7e50211a4a27102fa3549df79ebcb4bf246b80945cddfe7d509bbfd7d");
    struct bytes signature =
        hex("cb28e0999b9c7715fd0a80d8e47a77079716cbbf917dd72e97566ea1c066957c"
            "86fa3bb4e26cad5bf90b7f81899256ce7594bb1ea0c89212748bff3b3d5b0315");
    struct bytes right = text("abc"), wrong = text("abd"), zeros = series(0, 0, 64);
    psa_key_id_t key = import(PUBLIC, PSA_KEY_USAGE_VERIFY_MESSAGE, ECDSA, point);

    OK(psa_verify_message(key, ECDSA, IN(right), IN(signature)));
    CHECK_EQ(psa_verify_message(key, ECDSA, IN(wrong), IN(signature)), PSA_ERROR_INVALID_SIGNATURE);
    CHECK_EQ(psa_verify_message(key, ECDSA, IN(right), IN(zeros)), PSA_ERROR_INVALID_SIGNATURE);
    OK(psa_destroy_key(key));
}

void run_tests(void)
{
    RUN(sha256_fips_180);
    RUN(hmac_rfc_4231);
    RUN(hkdf_rfc_5869);
    RUN(gcm_test_cases);
    RUN(ecdsa_rfc_6979);
    RUN(ecdsa_rfc_4754);
}
