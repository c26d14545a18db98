/* SPDX-License-Identifier: Apache-2.0 */
/* S-World with the cryptography service. */
#include <psa/crypto.h>

#include "bench.h"
#include "direct.h"
#include "lender.h"

DUET_SERVICE(time_direct_encryption)
{
    static _Alignas(4) uint8_t in[4096], out[4112];
    psa_key_attributes_t attributes = PSA_KEY_ATTRIBUTES_INIT;
    psa_key_id_t key;
    uint32_t start, end;
    size_t size;

    psa_set_key_type(&attributes, PSA_KEY_TYPE_AES);
    psa_set_key_algorithm(&attributes, PSA_ALG_GCM);
    psa_set_key_usage_flags(&attributes, PSA_KEY_USAGE_ENCRYPT);
    BENCH_REQUIRE(psa_import_key(&attributes, in, 32, &key) == PSA_SUCCESS);
    BENCH_MARK(call, start);

    psa_status_t status =
        psa_aead_encrypt(key, PSA_ALG_GCM, in, 12, NULL, 0, in, sizeof in, out, sizeof out, &size);

    BENCH_MARK(return, end);
    BENCH_REQUIRE(status == PSA_SUCCESS);
    psa_destroy_key(key);
    return (int32_t)(end - start);
}

int main(void)
{
    osKernelInitialize();
    bench_lend();
    return osKernelStart();
}
