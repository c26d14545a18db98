/* SPDX-License-Identifier: Apache-2.0 */
/*
 * What each PSA call costs the guest, and then how long the guest's own timer waits during the same
 * calls. The guest has no kernel.
 */
#include <stdbool.h>

#include <psa/crypto.h>

#include "bench.h"
#include "direct.h"
#include "timer.h"

#define HMAC     PSA_ALG_HMAC(PSA_ALG_SHA_256)
#define HKDF     PSA_ALG_HKDF(PSA_ALG_SHA_256)
#define ECDSA    PSA_ALG_ECDSA(PSA_ALG_SHA_256)
#define KEY_PAIR PSA_KEY_TYPE_ECC_KEY_PAIR(PSA_ECC_FAMILY_SECP_R1)

static uint8_t in[4112], out[4112];
static size_t size;
static uint32_t runs;
static bool ticking;

static void note(uint32_t figure, uint32_t run, const char *name)
{
    if (!ticking) {
        bench_add(figure);
        if (run == runs) {
            bench_report(name, BENCH_UNMARKED, BENCH_UNMARKED);
        }
    }
}

/* `after` undoes the call, untimed. */
#define ROW(name, timed, after)                  \
    for (uint32_t run = 1; run <= runs; run++) { \
        uint32_t start, end;                     \
                                                 \
        BENCH_MARK(call, start);                 \
        psa_status_t status = (timed);           \
        BENCH_MARK(return, end);                 \
        BENCH_REQUIRE(status == PSA_SUCCESS);    \
        (void)(after);                           \
        note(end - start, run, "crypto." name);  \
    }

static psa_key_attributes_t describe(psa_key_type_t type, size_t bits, psa_algorithm_t algorithm)
{
    psa_key_attributes_t attributes = PSA_KEY_ATTRIBUTES_INIT;

    psa_set_key_type(&attributes, type);
    psa_set_key_bits(&attributes, bits);
    psa_set_key_algorithm(&attributes, algorithm);
    psa_set_key_usage_flags(&attributes, PSA_KEY_USAGE_ENCRYPT | PSA_KEY_USAGE_DECRYPT |
                                             PSA_KEY_USAGE_SIGN_HASH | PSA_KEY_USAGE_VERIFY_HASH);
    return attributes;
}

static psa_key_id_t generate(psa_key_attributes_t attributes)
{
    psa_key_id_t key;

    BENCH_REQUIRE(psa_generate_key(&attributes, &key) == PSA_SUCCESS);
    return key;
}

static psa_status_t begin_derivation(psa_key_derivation_operation_t *derivation)
{
    psa_key_derivation_abort(derivation);
    psa_key_derivation_setup(derivation, HKDF);
    psa_key_derivation_input_bytes(derivation, PSA_KEY_DERIVATION_INPUT_SECRET, in, 32);
    return psa_key_derivation_input_bytes(derivation, PSA_KEY_DERIVATION_INPUT_INFO, in, 16);
}

static void symmetric(void)
{
    psa_key_attributes_t attributes = describe(PSA_KEY_TYPE_AES, 256, PSA_ALG_GCM);
    psa_key_id_t aes = generate(attributes), mac = generate(describe(PSA_KEY_TYPE_HMAC, 256, HMAC)),
                 key;
    psa_key_derivation_operation_t derivation = PSA_KEY_DERIVATION_OPERATION_INIT;

    ROW("random.32", psa_generate_random(out, 32), 0);
    ROW("random.1024", psa_generate_random(out, 1024), 0);
    ROW("aes.import", psa_import_key(&attributes, in, 32, &key), psa_destroy_key(key));
    ROW("aes.generate", psa_generate_key(&attributes, &key), psa_destroy_key(key));
    ROW("sha256.32", psa_hash_compute(PSA_ALG_SHA_256, in, 32, out, 32, &size), 0);
    ROW("sha256.1024", psa_hash_compute(PSA_ALG_SHA_256, in, 1024, out, 32, &size), 0);
    ROW("hmac.32", psa_mac_compute(mac, HMAC, in, 32, out, 32, &size), 0);
    ROW("hmac.1024", psa_mac_compute(mac, HMAC, in, 1024, out, 32, &size), 0);
    begin_derivation(&derivation);
    ROW("hkdf.32", psa_key_derivation_output_bytes(&derivation, out, 32), 0);
    ROW("hkdf.1024", psa_key_derivation_output_bytes(&derivation, out, 1024),
        begin_derivation(&derivation));
    ROW("gcm.encrypt.32",
        psa_aead_encrypt(aes, PSA_ALG_GCM, in, 12, NULL, 0, in, 32, out, 48, &size), 0);
    ROW("gcm.encrypt.4096",
        psa_aead_encrypt(aes, PSA_ALG_GCM, in, 12, NULL, 0, in, 4096, out, 4112, &size), 0);
    ROW("gcm.decrypt.4096",
        psa_aead_decrypt(aes, PSA_ALG_GCM, in, 12, NULL, 0, out, 4112, in, 4096, &size), 0);
    for (uint32_t run = 1; run <= runs && !ticking; run++) {
        note((uint32_t)time_direct_encryption(), run, "crypto.gcm.encrypt.4096.direct");
    }
    psa_key_derivation_abort(&derivation);
    psa_destroy_key(aes);
    psa_destroy_key(mac);
}

static void asymmetric(void)
{
    psa_key_attributes_t attributes = describe(KEY_PAIR, 256, ECDSA);
    psa_key_attributes_t public =
        describe(PSA_KEY_TYPE_PUBLIC_KEY_OF_KEY_PAIR(KEY_PAIR), 256, ECDSA);
    psa_key_id_t pair = generate(attributes), theirs, key;

    ROW("p256.generate", psa_generate_key(&attributes, &key), psa_destroy_key(key));
    ROW("p256.export_public", psa_export_public_key(pair, out, 65, &size), 0);
    ROW("p256.import_public", psa_import_key(&public, out, 65, &key), psa_destroy_key(key));
    psa_import_key(&public, out, 65, &theirs);
    ROW("p256.sign", psa_sign_hash(pair, ECDSA, in, 32, out, 64, &size), 0);
    ROW("p256.verify", psa_verify_hash(theirs, ECDSA, in, 32, out, 64), 0);
    ROW("p256.verify.pair", psa_verify_hash(pair, ECDSA, in, 32, out, 64), 0);
    psa_destroy_key(theirs);
    psa_destroy_key(pair);
}

int main(void)
{
    bench_calibrate();
    /* A trace of these calls would take gigabytes. */
    if (bench_runs(BENCH_RUNS) < BENCH_RUNS) {
        return 0;
    }
    BENCH_REQUIRE(psa_crypto_init() == PSA_SUCCESS);
    BENCH_REQUIRE(psa_generate_random(in, sizeof in) == PSA_SUCCESS);
    runs = 25;
    symmetric();
    runs = 5;
    asymmetric();

    ticking = true;
    start_timer(4000);
    asymmetric();
    bench_add(worst);
    bench_report("irq.worst.guest.in_service", BENCH_UNMARKED, BENCH_UNMARKED);
    worst = 0;
    symmetric();
    bench_add(worst);
    bench_report("irq.worst.guest.in_service.symmetric", BENCH_UNMARKED, BENCH_UNMARKED);
    return 0;
}
