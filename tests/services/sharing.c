/* SPDX-License-Identifier: Apache-2.0 */
/* Guest threads and secure threads in the service at the same time. */
#include <cmsis_os2.h>

#include "control.h"
#include "support.h"

static struct bytes out, sample, signature;
static uint8_t large[40 * 1024];

/* Each of these keeps the guest inside one call for longer than a secure period. */
static void secure_deadlines_hold_during_every_long_call(void)
{
    psa_key_id_t pair = import(KEY_PAIR, SIGNING, RFC6979, hex(RFC6979_KEY)), derived;
    psa_key_id_t aes = generate(PSA_KEY_TYPE_AES, 256, CIPHERING, PSA_ALG_GCM);
    psa_key_id_t mac = generate(PSA_KEY_TYPE_HMAC, 2048, MACING, HMAC);
    psa_key_id_t secret = generate(PSA_KEY_TYPE_DERIVE, 2048, PSA_KEY_USAGE_DERIVE, HKDF);
    psa_key_attributes_t longest = describe(PSA_KEY_TYPE_HMAC, 2048, 0, 0);
    psa_key_derivation_operation_t derivation = PSA_KEY_DERIVATION_OPERATION_INIT;
    struct bytes hash;
    size_t size;

    OK(secure_work(KEEP_DEADLINES));
    OK(psa_hash_compute(SHA256, IN(sample), OUT(hash)));
    OK(psa_sign_hash(pair, RFC6979, IN(hash), large, sizeof large, &size));
    OK(psa_verify_message(pair, RFC6979, IN(sample), large, size));
    OK(psa_aead_encrypt(aes, PSA_ALG_GCM, IN(hash), NULL, 0, large, 4096, large, sizeof large,
                        &size));
    OK(psa_aead_decrypt(aes, PSA_ALG_GCM, IN(hash), NULL, 0, large, size, large, sizeof large,
                        &size));
    OK(psa_mac_compute(mac, HMAC, large, 1024, OUT(out)));
    OK(psa_generate_random(large, sizeof large));
    OK(psa_key_derivation_setup(&derivation, HKDF));
    OK(psa_key_derivation_input_key(&derivation, PSA_KEY_DERIVATION_INPUT_SECRET, secret));
    OK(psa_key_derivation_input_bytes(&derivation, PSA_KEY_DERIVATION_INPUT_INFO, large, 256));
    OK(psa_key_derivation_output_key(&longest, &derivation, &derived));
    OK(secure_work(REST));

    OK(psa_key_derivation_abort(&derivation));
    OK(psa_destroy_key(pair) | psa_destroy_key(aes) | psa_destroy_key(mac));
    OK(psa_destroy_key(secret) | psa_destroy_key(derived));
}

static void both_worlds_make_and_destroy_keys(void)
{
    psa_key_attributes_t attributes = describe(PSA_KEY_TYPE_RAW_DATA, 0, PSA_KEY_USAGE_EXPORT, 0);
    psa_key_id_t key;

    OK(secure_work(CHURN_KEYS));
    for (int i = 0; i < 1500; i++) {
        OK(psa_import_key(&attributes, IN(sample), &key));
        OK(psa_export_key(key, out.data, sample.size, &out.size));
        CHECK(!memcmp(out.data, sample.data, sample.size));
        OK(psa_destroy_key(key));
    }
    OK(secure_work(REST));
}

static void both_worlds_sign(void)
{
    psa_key_id_t key = import(KEY_PAIR, SIGNING, RFC6979, hex(RFC6979_KEY));

    OK(secure_work(SIGN));
    OK(psa_sign_message(key, RFC6979, IN(sample), OUT(out)));
    OK(secure_work(REST));
    CHECK(same(out, signature));
    OK(psa_destroy_key(key));
}

static void sign_sample(void *key)
{
    OK(psa_sign_message((uintptr_t)key, RFC6979, IN(sample), OUT(out)));
}

/* Both are in the lender, but only the parked one works for the guest. */
static void ordinary_service_uses_psa_while_a_signature_is_parked(void)
{
    psa_key_id_t key = import(KEY_PAIR, SIGNING, RFC6979, hex(RFC6979_KEY));
    const osThreadAttr_t attributes = {.attr_bits = osThreadJoinable, .priority = osPriorityLow};
    osThreadId_t signer = osThreadNew(sign_sample, (void *)(uintptr_t)key, &attributes);

    out.size = 0;
    osDelay(5);
    OK(secure_use_quota());
    CHECK_EQ(out.size, 0);
    CHECK_EQ(osThreadJoin(signer), osOK);
    CHECK(same(out, signature));
    OK(psa_destroy_key(key));
}

static struct bytes expected;
static volatile unsigned inside, overlaps;

static void hash_large(void *argument)
{
    (void)argument;
    overlaps += inside++;
    OK(psa_hash_compare(SHA256, large, sizeof large, IN(expected)));
    inside--;
}

/* They can overlap only if the guest's tick is served inside a call. */
static void guest_threads_take_turns_inside_long_hashes(void)
{
    osThreadId_t threads[3];

    OK(psa_hash_compute(SHA256, large, sizeof large, OUT(expected)));
    for (size_t i = 0; i < 3; i++) {
        threads[i] =
            osThreadNew(hash_large, NULL, &(osThreadAttr_t){.attr_bits = osThreadJoinable});
    }
    for (size_t i = 0; i < 3; i++) {
        CHECK_EQ(osThreadJoin(threads[i]), osOK);
    }
    CHECK(overlaps >= 2);
}

void run_tests(void)
{
    sample = text("sample");
    signature = hex(RFC6979_SAMPLE);
    RUN(secure_deadlines_hold_during_every_long_call);
    RUN(both_worlds_make_and_destroy_keys);
    RUN(both_worlds_sign);
    RUN(ordinary_service_uses_psa_while_a_signature_is_parked);
    RUN(guest_threads_take_turns_inside_long_hashes);
}
