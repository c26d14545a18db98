/* SPDX-License-Identifier: Apache-2.0 */
/* Takes every path on which a lock is held for the guest, with all that can lengthen it. */
#include <duet/config.h>

#include "bench.h"
#include "timer.h"
#include "wait.h"

#define MUST(call) BENCH_REQUIRE((call) == PSA_SUCCESS)

static uint8_t data[64 * 1024];

static void use_full_table(void)
{
    psa_key_attributes_t attributes = longest_key();
    psa_key_id_t keys[DUET_CRYPTO_GUEST_KEYS], stored;

    for (size_t i = 0; i < DUET_CRYPTO_GUEST_KEYS; i++) {
        MUST(psa_generate_key(&attributes, &keys[i]));
    }
    psa_set_key_id(&attributes, 100);
    MUST(psa_generate_key(&attributes, &stored));
    psa_set_key_id(&attributes, 101);
    MUST(psa_copy_key(100, &attributes, &stored));
    MUST(psa_destroy_key(100));
    MUST(psa_destroy_key(keys[DUET_CRYPTO_GUEST_KEYS - 1]));
}

static void make_generator_reseed(void)
{
    for (int i = 0; i <= 10000; i++) {
        MUST(psa_generate_random(data, 1));
    }
}

/* The call that is in progress then wipes every grant, and closes every operation. */
static void have_grants_revoked_in_a_call(void)
{
    static psa_key_derivation_operation_t operations[DUET_CRYPTO_GUEST_OPERATIONS];
    size_t size;

    MUST(grant_briefly());
    for (psa_key_id_t i = 0; i < DUET_CRYPTO_GUEST_OPERATIONS; i++) {
        MUST(psa_key_derivation_setup(&operations[i], HKDF));
        MUST(psa_key_derivation_input_key(&operations[i], PSA_KEY_DERIVATION_INPUT_SECRET,
                                          1 + i % DUET_CRYPTO_GRANTS));
        MUST(psa_key_derivation_input_bytes(&operations[i], PSA_KEY_DERIVATION_INPUT_INFO, data,
                                            256));
    }
    MUST(psa_hash_compute(PSA_ALG_SHA_256, data, sizeof data, data, 32, &size));
    BENCH_REQUIRE(psa_key_derivation_get_capacity(operations, &size) == PSA_ERROR_BAD_STATE);
}

int main(void)
{
    bench_calibrate();
    if (bench_runs(BENCH_RUNS) < BENCH_RUNS) {
        return 0;
    }
    /* While an interrupt is pending, the monitor keeps trying to park the service. */
    start_timer(1500);
    MUST(psa_crypto_init());
    use_full_table();
    make_generator_reseed();
    have_grants_revoked_in_a_call();
    bench_add((uint32_t)longest_wait());
    bench_report("crypto.secure_wait", BENCH_UNMARKED, BENCH_UNMARKED);
    return 0;
}
